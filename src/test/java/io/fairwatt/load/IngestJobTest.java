package io.fairwatt.load;

import static org.assertj.core.api.Assertions.assertThat;

import com.holdenkarau.spark.testing.JavaRDDComparisons;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.PlantFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestJobTest {
  private static final String HEADER = "Asset,Market,Date,HE,Gen,RT Hub\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Map<Path, Long> files(Path root) throws IOException {
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile)
          .collect(Collectors.toMap(root::relativize, file -> file.toFile().length()));
    }
  }

  private static Map<String, String> quality(Cli cli, String asset) {
    return cli.csv("data_quality").stream()
        .filter(row -> row.get("asset").equals(asset))
        .collect(Collectors.toMap(row -> row.get("check"), row -> row.get("count")));
  }

  @Test
  void aRepeatChangesNothingACorrectionOnlyItsHoursAndAMistakeNothing() throws IOException {
    Cli cli = new Cli(folder);
    Path first =
        file(
            "first.csv",
            HEADER
                + "o'k,ERCOT,2024-01-16,1,-1,10\no'k,ERCOT,2024-01-16,2,2,N/A\no'k,ERCOT,2024-01-16,24,3,30\no'k,ERCOT,2024-01-16,24,3,30\nb,MISO,2024-01-16,2,7,70\n");
    cli.run("ingest", first);
    assertThat(quality(cli, "o'k"))
        .containsAllEntriesOf(
            Map.of(
                "hours",
                "3",
                "gaps",
                "21",
                "duplicates",
                "1",
                "clipped_generation",
                "1",
                "missing_values",
                "1",
                "months_without_history",
                "11",
                "forwards_missing",
                "60"));
    Map<Path, Long> history = files(cli.lake().resolve("hourly_history"));
    cli.run("ingest", first);
    assertThat(files(cli.lake().resolve("hourly_history"))).isEqualTo(history);

    cli.run("ingest", file("fix.csv", HEADER + "o'k,ERCOT,2024-01-16,2,9,20\n"));
    Dataset<Row> expected =
        Cli.spark()
            .sql(
                "VALUES ('b', 2, 7D, 70D), ('o\\'k', 1, 0D, 10D), ('o\\'k', 2, 9D, 20D), ('o\\'k', 24, 3D, 30D)");
    Dataset<Row> stored = cli.table("hourly_history").select("asset", "he", "gen", "rt_hub");
    JavaRDDComparisons.assertRDDEquals(expected.javaRDD(), stored.javaRDD());

    Map<Path, Long> lake = files(cli.lake());
    lake.keySet().removeIf(file -> file.startsWith("runs"));
    assertThat(
            cli.refuse(
                "ingest",
                file(
                    "bad.csv",
                    HEADER + "c,ERCOT,2024-01-16,24,1,1\nb,MISO,2024-01-16,3,seven,1\n")))
        .contains("bad.csv, row 3, column E (Gen)", "ingest.on-error");
    assertThat(cli.refuse("run", first)).contains("no generation in January (peak), February");
    Map<Path, Long> afterMistakes = files(cli.lake());
    afterMistakes.keySet().removeIf(file -> file.startsWith("runs"));
    assertThat(afterMistakes).isEqualTo(lake);

    cli.run("ingest", folder.resolve("bad.csv"), "--set", "ingest.on-error=skip");
    assertThat(quality(cli, "b")).isEqualTo(Map.of("left_out", "1"));
    assertThat(quality(cli, "c")).containsEntry("hours", "1");
  }

  @Test
  void aHalfHourZoneKeepsTheTrueStartOfItsHours() throws IOException {
    Cli cli = new Cli(folder);
    String adelaide = "markets.SA1.time-zone=Australia/Adelaide";
    Path plant = file("a.csv", HEADER + "a,SA1,2024-07-16,24,1,10\n");
    cli.run("ingest", plant, "--set", adelaide);
    cli.run("ingest", file("b.csv", HEADER + "a,SA1,2024-07-16,24,2,10\n"), "--set", adelaide);
    assertThat(
            cli.table("hourly_history")
                .selectExpr("concat_ws(' ', unix_seconds(hour_utc), he, gen)")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly(Instant.parse("2024-07-16T13:30:00Z").getEpochSecond() + " 24 2.0");
  }

  @Test
  void readsAManifestOfSplitFilesParquetAndDelta() throws IOException {
    Cli cli = new Cli(folder);
    Dataset<Row> hours =
        Cli.spark()
            .sql(
                "SELECT timestamp_seconds(1705384800 + 3600 * id) AS timestamp, float(id + 0.1) AS gen, 20 AS rt_hub FROM range(2)");
    hours.write().parquet(folder.resolve("columns").toString());
    hours.write().format("delta").save(folder.resolve("delta").toString());
    file("part1.csv", "Date,HE,Gen,RT Hub\n2024-01-16,1,0.1,20\n");
    file("part2.csv", "Date,HE,Gen,RT Hub\n2024-01-16,2,1.1,20\n");
    file("curve.csv", "Month,Peak,Off Peak\nCal-26,50,30\n");
    Path manifest =
        file(
            "assets.csv",
            "name,market,technology,history,forwards\na,ERCOT,solar,part*.csv,curve.csv\nb,ERCOT,,columns,\nc,ERCOT,,delta,\n");
    cli.run("ingest", "--set", "assets=" + manifest);
    assertThat(
            cli.table("hourly_history")
                .groupBy("hour_utc", "date", "he", "gen", "rt_hub")
                .count()
                .selectExpr("concat_ws(' ', date, he, gen, count)")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactlyInAnyOrder("2024-01-16 1 0.1 3", "2024-01-16 2 1.1 3");
    assertThat(quality(cli, "a")).containsEntry("forwards_missing", "48");
  }

  @Test
  void valueTakesTheNewestCurveAndAReplayItsOwn() throws IOException {
    Cli cli = new Cli(folder);
    Path plant = PlantFiles.write(folder.resolve("plant.csv"), "mesa");
    Cli.Result first =
        cli.run(
            PlantFiles.quick(
                "run",
                plant,
                "--set",
                "ingest.as-of=2025-06-02",
                "--set",
                "ingest.password=hunter2",
                "--set",
                "lake.catalog=fairwatt_test",
                "--set",
                "valuation.models=bootstrap"));
    List<Map<String, String>> before = prices(cli);
    String runId = cli.csv("fair_prices").get(0).get("run_id");
    assertThat(Cli.spark().table("fairwatt_test.fair_prices").count()).isEqualTo(36);
    assertThat(
            first.out()
                + first.err()
                + Files.readString(cli.out().resolve("report.html"))
                + cli.table("runs").collectAsList())
        .doesNotContain("hunter2");

    cli.run(
        PlantFiles.quick(
            "run",
            file("mesa forwards.csv", "Month,Peak,Off Peak\nCal-26,100,60\n"),
            "--set",
            "ingest.as-of=2025-06-03",
            "--set",
            "valuation.models=bootstrap"));
    assertThat(Double.parseDouble(prices(cli).get(0).get("price")))
        .isGreaterThan(1.8 * Double.parseDouble(before.get(0).get("price")));
    cli.run(
        PlantFiles.quick(
            "value",
            "--set",
            "valuation.forwards-as-of=2025-06-02",
            "--set",
            "valuation.models=bootstrap"));
    assertThat(prices(cli)).isEqualTo(before);
    cli.run("value", "--replay", runId);
    assertThat(prices(cli)).isEqualTo(before);

    assertThat(cli.run("runs").out()).contains(runId);
    cli.run("export", "fair_prices", "--run", "all");
    assertThat(cli.csv("fair_prices")).hasSize(4 * 36);
  }

  private static List<Map<String, String>> prices(Cli cli) {
    List<Map<String, String>> rows = cli.csv("fair_prices");
    rows.forEach(row -> row.remove("run_id"));
    return rows;
  }
}
