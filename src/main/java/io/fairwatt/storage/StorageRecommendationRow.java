package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The battery beside a plant that has the highest NPV of the sizes tried, even if that is negative.
 */
@Table(name = "storage_recommendations", key = "asset")
public record StorageRecommendationRow(
    String asset, Dispatch dispatch, double powerMw, double durationHours, double npv)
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
