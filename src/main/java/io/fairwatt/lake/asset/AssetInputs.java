package io.fairwatt.lake.asset;

import static java.util.Comparator.comparing;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Seasons;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** What Spark brings together of one asset, for the task that works on it. */
public record AssetInputs(String asset, List<DriverPool> pools, List<ForwardRow> forwards) {
  /** One for each asset that has hours or forwards. */
  public static Dataset<AssetInputs> of(
      Dataset<DriverPool> pools, Dataset<Row> forwards, int partitions) {

    return collected(pools, "pools")
        .join(
            collected(
                TableSchema.of(ForwardRow.class)
                    .typed(forwards)
                    .repartition(partitions, col("asset")),
                "forwards"),
            "asset",
            "full")
        .as(Datasets.encoder(AssetInputs.class));
  }

  /** An outer join leaves null where an asset has none. */
  public AssetInputs {
    pools = Objects.requireNonNullElse(pools, List.of());

    forwards = Objects.requireNonNullElse(forwards, List.of());
  }

  public StoredAsset stored(AssetRow row) {
    return new StoredAsset(
        row,
        Hours.join(pools.stream().flatMap(pool -> pool.parts().stream()).toList()),
        forwards.stream()
            .sorted(
                comparing(ForwardRow::asOf)
                    .thenComparing(ForwardRow::month)
                    .thenComparing(ForwardRow::months)
                    .thenComparing(ForwardRow::period))
            .toList());
  }

  public Seasons seasons(Plant plant) {
    List<History> byBucket =
        new ArrayList<>(Collections.nCopies(Period.BUCKETS, Hours.blank(0).history()));
    pools.forEach(pool -> byBucket.set(pool.period().bucket(pool.month()), pool.hours().history()));
    return Seasons.of(
        plant.asset(),
        plant.history(),
        pools.stream().flatMap(pool -> pool.sums().stream()).toList(),
        byBucket);
  }

  private static Dataset<Row> collected(Dataset<?> records, String name) {
    return records
        .groupBy("asset")
        .agg(functions.collect_list(functions.struct(col("*"))).as(name));
  }
}
