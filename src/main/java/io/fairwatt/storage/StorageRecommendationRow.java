package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

@Table(
    name = "storage_recommendations",
    key = "asset",
    about =
        "Of the sizes tried for a battery beside a plant, the one with the highest NPV on the history, under the leading dispatch.")
record StorageRecommendationRow(
    String asset,
    Dispatch dispatch,
    @Meaning("The battery's power.") double powerMw,
    @Meaning("The battery's duration.") double durationHours,
    @Meaning("The battery's unlevered NPV, which is negative where every size loses money.")
        double npv)
    implements Serializable {

  /** The best size under a dispatch. Of equals, the shortest and then the smallest wins. */
  static StorageRecommendationRow choose(List<StorageSizeRow> sizes, Dispatch dispatch) {
    StorageSizeRow best =
        sizes.stream()
            .filter(size -> size.dispatch() == dispatch)
            .min(
                Comparator.comparingDouble((StorageSizeRow size) -> size.added().npv())
                    .reversed()
                    .thenComparingDouble(StorageSizeRow::durationHours)
                    .thenComparingDouble(StorageSizeRow::powerMw))
            .orElseThrow();
    return new StorageRecommendationRow(
        best.asset(), dispatch, best.powerMw(), best.durationHours(), best.added().npv());
  }
}
