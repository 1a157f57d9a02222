package io.fairwatt.load;

import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.HistoryMerge;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.Warning;
import java.util.ArrayList;
import java.util.List;

/** Warns where the lake's earlier contents may make the result other than the user expects. */
final class MergeWarnings {
  private MergeWarnings() {}

  static List<Warning> of(StoredAsset stored, HistoryMerge hours, ForwardMerge forwards) {
    String asset = stored.row().asset();
    List<Warning> warnings = new ArrayList<>();
    int replaced = hours.replaced(stored.hours());
    if (replaced > 0) {
      warnings.add(
          Warning.about(
              asset,
              "%d of the lake's %d hours get other values. If this is another plant, it needs its own name.",
              replaced,
              stored.hours().size()));
    }
    warnings.addAll(of(asset, forwards));
    return warnings;
  }

  static List<Warning> of(String owner, ForwardMerge forwards) {
    return forwards.outdatedBy() == null
        ? List.of()
        : List.of(
            Warning.about(
                owner,
                "the lake has a newer curve than these forwards, as of %s. Valuations use that one unless valuation.forwards-as-of is earlier.",
                forwards.outdatedBy()));
  }
}
