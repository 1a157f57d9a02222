package io.fairwatt.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_sub;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import io.delta.tables.DeltaTable;
import io.fairwatt.lake.Lake;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.delta.DeltaLog;
import org.apache.spark.sql.functions;

/**
 * What a year of daily runs does to {@code value}. Real runs would take hours, so one run's commits
 * are repeated under other ids.
 */
final class LakeBenchmark implements Benchmark {
  private static final int REPEATS = 3;
  private static final String FIRST = "day-first";

  @Override
  public void run(Bench bench) throws Exception {
    Cli fresh = new Cli(bench.folder().resolve("fresh"));
    Cli aged = new Cli(bench.folder().resolve("aged"));
    Cli maintained = new Cli(bench.folder().resolve("maintained"));
    fresh.run("demo", "--set", "run.id=" + FIRST);
    FileUtils.copyDirectory(fresh.lake().toFile(), aged.lake().toFile());
    try (Lake lake = Cli.openLake(aged.lake())) {
      age(lake, bench.scaled(365));
      bench.compare(
          "a table's version from its log's names",
          bench.medianSeconds(5, () -> lake.version("fair_prices")),
          "DeltaTable.history",
          bench.medianSeconds(
              5,
              () ->
                  DeltaTable.forPath(lake.spark(), lake.location("fair_prices"))
                      .history(1)
                      .first()));
    }
    FileUtils.copyDirectory(aged.lake().toFile(), maintained.lake().toFile());
    bench.report(
        "maintain, whole command",
        bench.fairwatt("4g", 2, "maintain", "--lake", maintained.lake()).seconds(),
        "s");

    List<Cli> lakes = List.of(fresh, aged, maintained);
    double[][] seconds = new double[lakes.size()][REPEATS];
    for (int i = 0; i < REPEATS * lakes.size(); i++) {
      Cli cli = lakes.get(i % lakes.size());
      seconds[i % lakes.size()][i / lakes.size()] =
          bench.fairwatt("4g", 2, "value", "--lake", cli.lake(), "--out", cli.out()).seconds();
      assertThat(prices(cli)).isEqualTo(prices(fresh));
    }
    double base = Sample.of(seconds[0]).quantile(0.5);
    bench.compare("value after a year", Sample.of(seconds[1]).quantile(0.5), "new lake", base);
    bench.compare(
        "value after a year and maintain",
        Sample.of(seconds[2]).quantile(0.5),
        "new lake",
        base,
        Target.atLeast(0.9));
  }

  private static List<String> prices(Cli cli) {
    return cli.csv("fair_prices").stream().map(row -> row.get("price")).toList();
  }

  /** Each day adds a run, a curve and a file of hours. */
  private static void age(Lake lake, int days) throws IOException {
    Dataset<Row> earlier = lake.spark().range(1, days).select(col("id").cast("int").as("day"));
    for (String table : lake.tables()) {
      if (lake.holdsResults(table)) {
        repeatCommit(lake, table, days);
      }
    }
    lake.append(
        "runs",
        lake.read("runs")
            .crossJoin(earlier)
            .withColumn(Lake.RUN_ID, functions.concat(lit("day-"), col("day")))
            .drop("day")
            .repartition(days));
    lake.append(
        "forward_curves",
        lake.read("forward_curves")
            .crossJoin(earlier)
            .withColumn("as_of", date_sub(col("as_of"), col("day")))
            .repartition(days, col("day"))
            .drop("day"));
    // The oldest hours stay in one file, as a first load leaves them.
    Dataset<Row> hours = lake.read("hourly_history");
    Dataset<Row> daily = hours.where("year(date) = 2024").repartitionByRange(days, col("date"));
    hours
        .where("year(date) < 2024")
        .coalesce(1)
        .union(daily)
        .write()
        .format("delta")
        .mode("overwrite")
        .save(lake.location("hourly_history"));
  }

  private static void repeatCommit(Lake lake, String table, int days) throws IOException {
    File folder = new File(lake.root(), table);
    List<String> adds =
        Files.readAllLines(commit(folder, 0)).stream()
            .filter(line -> line.startsWith("{\"add\""))
            .toList();
    for (int day = 1; day < days; day++) {
      String id = "day-" + day;
      FileUtils.copyDirectory(
          new File(folder, "run_id=" + FIRST), new File(folder, "run_id=" + id));
      Files.write(commit(folder, day), adds.stream().map(line -> line.replace(FIRST, id)).toList());
      // Delta makes a checkpoint at every tenth commit, and reads only the last.
      if (day == (days - 1) / 10 * 10) {
        DeltaLog.clearCache();
        DeltaLog.forTable(lake.spark(), lake.location(table)).checkpoint();
      }
    }
  }

  private static Path commit(File table, int version) {
    return table.toPath().resolve(String.format(Locale.ROOT, "_delta_log/%020d.json", version));
  }
}
