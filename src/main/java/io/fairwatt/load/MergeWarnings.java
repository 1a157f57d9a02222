package io.fairwatt.load;

import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.HistoryMerge;
import io.fairwatt.lake.asset.StoredAsset;
import java.util.ArrayList;
import java.util.List;

/** Where the lake's earlier contents may make the result other than the user expects. */
final class MergeWarnings {
  private MergeWarnings() {}

  static List<String> of(StoredAsset stored, HistoryMerge hours, ForwardMerge forwards) {
    String asset = stored.row().asset();
    List<String> warnings = new ArrayList<>();
    int replaced = hours.replaced(stored.hours());
    if (replaced > 0) {
      warnings.add(
          asset
              + ": "
              + replaced
              + " of the lake's "
              + stored.hours().size()
              + " hours get other values. If this is another plant, it needs its own name.");
    }
    warnings.addAll(of(asset, forwards));
    return warnings;
  }

  static List<String> of(String owner, ForwardMerge forwards) {
    return forwards.outdatedBy() == null
        ? List.of()
        : List.of(
            owner
                + ": the lake has a newer curve than these forwards, as of "
                + forwards.outdatedBy()
                + ". Valuations use that one unless valuation.forwards-as-of is earlier.");
  }
}
