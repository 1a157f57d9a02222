package io.fairwatt.lake.asset;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.SeasonalSum;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * An asset's hours of one calendar month and period, from all years: what the bootstrap draws from.
 *
 * @param sums from which the seasonal means are made; some for each of the parts
 * @param parts in no particular order; {@link #hours} sorts them
 */
public record DriverPool(
    String asset, int month, Period period, List<Hours> parts, List<SeasonalSum> sums) {
  /**
   * Groups the hourly history in one scan. Each task packs and sums its own rows first, so that few
   * are shuffled.
   */
  public static Dataset<DriverPool> of(Dataset<Row> history, int partitions) {
    return HourFrames.packed(history)
        // By asset alone, so that an asset's pools then meet without a second shuffle.
        .repartition(partitions, col("asset"))
        .groupBy("asset", "month", "period")
        .agg(
            functions.collect_list("hours").as("parts"),
            functions.flatten(functions.collect_list("sums")).as("sums"))
        .as(Datasets.encoder(DriverPool.class));
  }

  public Hours hours() {
    return Hours.join(parts);
  }
}
