package io.fairwatt.engine;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.IntervalRow;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Brings each asset the intervals of its meter and its prices. Prices come from the same sources as
 * its hours: {@code node_prices}, its own history, and the other assets at its hub.
 */
public final class AssetIntervals {
  /** Intervals from one source. Where several fit an hour, the lowest rank counts. */
  public record RankedRun(int rank, IntervalRun run) {}

  private static final int PUBLISHED = -2;
  private static final int OWN = -1;

  private AssetIntervals() {}

  /** Each asset's name and its list of {@link RankedRun}s from a day on, if there may be any. */
  static Optional<Dataset<Row>> of(
      Run run, List<String> assets, HubHistories hubs, LocalDate from) {
    // A local day starts up to 14 hours before that of UTC.
    Column eve = functions.timestamp_seconds(lit((from.toEpochDay() - 1) * 86_400));
    List<Dataset<Row>> parts = new ArrayList<>();
    if (run.has(IntervalRow.class)) {
      Dataset<Row> stored = run.read(IntervalRow.class).where(col("hour_utc").geq(eve));
      parts.add(ofHours(AssetRunner.only(run, assets, stored).withColumn("rank", lit(OWN))));
      if (!hubs.sources().isEmpty()) {
        parts.add(ofHours(ofOtherAssets(run, stored, hubs.sources())));
      }
    }
    if (!hubs.links().isEmpty() && run.has(NodeMonth.class)) {
      parts.add(
          PlacePrices.linked(run, hubs.links())
              .where(col("intervals_per_hour").gt(1).and(col("last_hour_utc").geq(eve)))
              .withColumn("rank", lit(PUBLISHED))
              .select(
                  col("asset"),
                  ranked(
                      col("series"), "start_utc", col("intervals_per_hour"), "interval_prices")));
    }
    return parts.stream()
        .reduce(Dataset::unionByName)
        .map(all -> all.groupBy("asset").agg(functions.collect_list("ranked").as("intervals")));
  }

  static Intervals matching(Plant plant, List<RankedRun> found) {
    return Intervals.matching(
        plant,
        found.stream()
            .sorted(Comparator.comparingInt(RankedRun::rank))
            .map(RankedRun::run)
            .toList());
  }

  private static Dataset<Row> ofOtherAssets(
      Run run, Dataset<Row> stored, List<HubHistories.PriceSource> sources) {
    return stored
        .where(col("series").isin(Quantity.RT_HUB.label(), Quantity.DA_HUB.label()))
        .withColumnRenamed("asset", "source")
        .join(
            run.spark().createDataset(sources, Datasets.encoder(HubHistories.PriceSource.class)),
            "source");
  }

  private static Dataset<Row> ofHours(Dataset<Row> rows) {
    return rows.select(
        col("asset"),
        ranked(
            functions.upper(col("series")),
            "hour_utc",
            functions.size(col("intervals")),
            "intervals"));
  }

  private static Column ranked(Column series, String start, Column perHour, String values) {
    return functions
        .struct(
            col("rank"),
            functions
                .struct(
                    series.as("series"),
                    PlacePrices.epochHour(start).as("firstEpochHour"),
                    perHour.as("perHour"),
                    col(values).as("values"))
                .as("run"))
        .as("ranked");
  }
}
