package io.fairwatt.load;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.unix_seconds;

import io.fairwatt.engine.Run;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.table.ClosingZeros;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.load.PricesJob.PartitionChange;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.PriceKind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** What a load of prices tells its user and records. */
final class PriceFindings {
  private PriceFindings() {}

  /** Passes on what the reader doubted, once for each table. */
  static void warnOfDoubts(Run run, Dataset<MonthFragments> loaded) {
    run.warnAll(
        loaded
            .select(functions.inline(col("warnings")))
            .distinct()
            .as(Datasets.encoder(Warning.class))
            .collectAsList()
            .stream()
            .sorted(Comparator.comparing(Warning::message)));
  }

  /** Names the series whose last month in the load ends in zeros. Reserves often cost nothing. */
  static void warnOfClosingZeros(Run run, Dataset<MonthFragments> merged) {
    List<Warning> warnings = new ArrayList<>();
    for (Row series :
        merged
            .where(col("prices").gt(0).and(col("run").notEqual(PriceKind.AS.name())))
            .groupBy("market", "run", "node")
            .agg(functions.max_by(col("closingZeros"), col("month")).as("zeros"))
            .where(col("zeros").geq(ClosingZeros.MIN_HOURS))
            .orderBy("market", "run", "node")
            .collectAsList()) {
      ClosingZeros.warning(series.getString(1) + " prices", series.getInt(3))
          .ifPresent(warning -> warnings.add(warning.withSubject(series.getString(2))));
    }
    run.warnAll(warnings.stream());
  }

  /** How many prices each of the files gave. */
  static Map<String, Long> byFile(Dataset<MonthFragments> merged, List<String> files) {
    NavigableSet<String> names = new TreeSet<>(files);
    Map<String, Long> prices = new HashMap<>();
    for (Row table :
        merged
            .select(functions.explode(col("bySource")))
            .groupBy("key")
            .agg(sum("value"))
            .collectAsList()) {
      // A table's name is that of its file, and then its sheet or entry.
      String source = table.getString(0);
      names.headSet(source, true).descendingSet().stream()
          .filter(source::startsWith)
          .findFirst()
          .ifPresent(file -> prices.merge(file, table.getLong(1), Long::sum));
    }
    return prices;
  }

  static void summarise(Run run, Dataset<MonthFragments> loaded, List<PartitionChange> changes) {
    Rows rows = new Rows();
    changes.stream()
        .collect(Collectors.groupingBy(change -> List.of(change.market(), change.run())))
        .forEach(
            (key, months) ->
                rows.add(
                    new PriceLoadRow(
                        key.get(0),
                        PriceKind.valueOf(key.get(1)),
                        months.stream().mapToLong(PartitionChange::prices).sum(),
                        months.stream().mapToLong(PartitionChange::added).sum(),
                        months.stream().mapToLong(PartitionChange::revised).sum())));
    String[] series = {"market", "run", "node"};
    run.read(NodeMonth.class)
        .groupBy("market", "run", "node")
        .agg(
            sum("hours"),
            unix_seconds(min("first_hour_utc")),
            unix_seconds(max("last_hour_utc")),
            // Decimals add up the same in whatever order the files are read.
            sum(col("price_sum").cast("decimal(28,10)")).cast("double"),
            sum("partial_hours"))
        .join(loaded.select("market", "run", "node").distinct(), series, "left_semi")
        .collectAsList()
        .forEach(
            row ->
                rows.add(
                    new PriceCoverageRow(
                        row.getString(0),
                        PriceKind.valueOf(row.getString(1)),
                        row.getString(2),
                        row.getLong(3),
                        Instant.ofEpochSecond(row.getLong(4)),
                        Instant.ofEpochSecond(row.getLong(5)),
                        row.getDouble(6) / row.getLong(3),
                        row.getLong(7),
                        (row.getLong(5) - row.getLong(4)) / 3600 + 1 - row.getLong(3))));
    run.writeAll(rows);

    long revised = changes.stream().mapToLong(PartitionChange::revised).sum();
    if (revised > 0) {
      run.warn(
          Warning.of(
              "%,d prices differed from the lake's and replaced them. The table's earlier Delta version has the old ones.",
              revised));
    }
    if (rows.of(PriceCoverageRow.class).stream().anyMatch(row -> row.partialHours() > 0)) {
      run.warn(
          Warning.of(
              "Some hours lack intervals. A screen takes them as missing until the other intervals are loaded."));
    }
    if (changes.stream().anyMatch(change -> change.market().equals(PriceOptions.OTHER.name()))) {
      run.warn(
          Warning.of(
              "Nothing names the market of some prices, so they are filed under OTHER, whose days are UTC days. Set prices.market to get local days."));
    }
  }
}
