package io.fairwatt.load;

import io.fairwatt.engine.Settings;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.lake.asset.AssetRow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** How much of an asset's history a load looks at. */
enum HistoryReview {
  /** All of it, for the rows of {@code data_quality}. */
  HISTORY,
  /** Only the loaded days where that gives the same lake, so that a daily load stays small. */
  NEW,
  /** All of it, to refuse an asset that cannot be valued. The valuation reports the rest. */
  VALUABLE;

  private enum ReviewSetting {
    HISTORY,
    NEW
  }

  static HistoryReview of(Settings settings) {
    return settings.choice("ingest.review", ReviewSetting.class) == ReviewSetting.NEW
        ? NEW
        : HISTORY;
  }

  /**
   * The first loaded hour of each asset whose other hours can stay unread. Anything but one run of
   * whole days needs the history: to fill a solar plant's nights, to split forwards, or to change
   * the prices of a plant that moved.
   */
  Map<String, Integer> firstHours(
      List<ParsedTable.Metadata> allMetadata, AssetAssignments assignments, AssetNaming naming) {
    Map<String, Integer> firstHours = new HashMap<>();
    if (this == NEW) {
      allMetadata.stream()
          .collect(Collectors.groupingBy(assignments::assetOf))
          .forEach(
              (name, own) -> {
                AssetRow asset = assignments.assets().get(name);
                Integer first = own.get(0).wholeDaysFrom();
                if (asset != null
                    && AssetSpec.of(asset).equals(naming.stored().get(name))
                    && !asset.typicalYear()
                    && own.size() == 1
                    && own.get(0).quotes() == 0
                    && first != null) {
                  firstHours.put(name, first);
                }
              });
    }
    return firstHours;
  }
}
