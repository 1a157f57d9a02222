package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.api.ApiInternals;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lake's way through Delta Kernel, checked against delta-spark as the other tool. */
class KernelTablesTest {
  private static final TableSchema<Tick> TICKS = TableSchema.of(Tick.class);

  @TempDir Path folder;

  @Table(name = "ticks", key = "asset")
  record Tick(String asset, LocalDate day, Instant at, double price) {}

  private static Tick tick(int number) {
    return new Tick(
        "a" + (100 + number),
        LocalDate.of(2024, 1, 1).plusDays(number),
        Instant.parse("2024-01-01T00:00:00.000500Z").plusSeconds(3600L * number),
        number);
  }

  private static void append(Lake lake, int number) {
    lake.append(TICKS, List.of(tick(number)), Optional.empty());
  }

  /** Its name has the characters that a URI escapes. */
  private Lake lake() {
    return Cli.openLake(folder.resolve("a lake 100% é"));
  }

  private static Dataset<Row> throughDeltaSpark(Lake lake) {
    return Cli.spark().read().format("delta").load(lake.location("ticks"));
  }

  private static void sql(Lake lake, String statement) {
    Cli.spark().sql(statement.replace("TICKS", "delta.`" + lake.location("ticks") + "`"));
  }

  @Test
  void smallTablesAreWrittenAndReadWithoutSpark() {
    LazySession none =
        new LazySession(
            Map.of(),
            () -> {
              throw new AssertionError("Spark was started");
            });
    try (Lake lake =
        new Lake(none, folder.toString(), Optional.empty(), ApiInternals.tables(), notice -> {})) {
      lake.append(TICKS, List.of(tick(2), tick(1)), Optional.of("one"));
      lake.append(TICKS, List.of(tick(3)), Optional.of("two"));
      lake.deleteRun("ticks", "three");
      assertThat(lake.holdsResults("ticks")).isTrue();
      assertThat(new TableRows<>(lake, TICKS, Optional.of(List.of("one"))).ifSmall())
          .contains(List.of(tick(1), tick(2)));
      assertThat(lake.rows(TICKS, 0)).containsExactly(tick(1), tick(2));
      assertThat(lake.rows(TICKS)).containsExactly(tick(1), tick(2), tick(3));
    }
  }

  @Test
  void theLogHasCheckpointsStatisticsAndCommentsThatDeltaSparkReads() throws IOException {
    try (Lake lake = lake()) {
      IntStream.range(0, 12).forEach(number -> append(lake, number));
      Path log = Path.of(lake.root(), "ticks", "_delta_log");
      assertThat(log.resolve("00000000000000000010.checkpoint.parquet")).exists();
      for (int version = 0; version < 10; version++) {
        Files.delete(log.resolve(String.format("%020d.json", version)));
      }
      Dataset<Row> table = throughDeltaSpark(lake);
      assertThat(table.schema().apply("asset").getComment().get()).isNotBlank();
      assertThat(table.where("price = 4").inputFiles()).hasSize(1);
      TICKS
          .frame(Cli.spark(), List.of(tick(12)))
          .write()
          .format("delta")
          .mode("append")
          .save(lake.location("ticks"));
      append(lake, 13);
      List<Tick> all = IntStream.range(0, 14).mapToObj(KernelTablesTest::tick).toList();
      assertThat(lake.rows(TICKS)).isEqualTo(all);
      assertThat(TICKS.collect(throughDeltaSpark(lake))).containsExactlyInAnyOrderElementsOf(all);
    }
  }

  /** The files that a query must not open are gone, so opening one would fail it. */
  @Test
  void sparkPrunesPartitionsAndSkipsFiles() throws IOException {
    try (Lake lake = lake()) {
      lake.append(TICKS, List.of(tick(2)), Optional.of("gone"));
      lake.append(TICKS, List.of(tick(0)), Optional.of("kept"));
      for (TableSnapshot.DataFile file : lake.snapshot("ticks").orElseThrow().files()) {
        lake.files().delete(file.status().getPath());
      }
      lake.append(TICKS, List.of(tick(1), tick(2)), Optional.of("kept"));
      lake.appendResult("ticks", TICKS.frame(Cli.spark(), List.of(tick(3))), "kept");
      Dataset<Row> kept = lake.read("ticks").where("upper(run_id) = 'KEPT'");
      assertThat(kept.columns()).startsWith("run_id", "asset");
      for (String later :
          List.of(
              "asset IN ('a102', 'a103', 'b')",
              "asset = 'a102' OR day > DATE'2024-01-03'",
              "at >= TIMESTAMP'2024-01-01 02:00:00.0005Z' AND price < 9")) {
        assertThat(TICKS.collect(kept.where(later)))
            .as(later)
            .containsExactlyInAnyOrder(tick(2), tick(3));
      }
    }
  }

  @Test
  void rowsThatAnotherToolDeletedWithDeletionVectorsStayDeleted() {
    try (Lake lake = lake()) {
      lake.append(TICKS, List.of(tick(0), tick(1), tick(2)), Optional.of("one"));
      sql(lake, "ALTER TABLE TICKS SET TBLPROPERTIES ('delta.enableDeletionVectors' = true)");
      sql(lake, "DELETE FROM TICKS WHERE price = 1");
      assertThat(Path.of(lake.root(), "ticks"))
          .isDirectoryContaining("glob:**/deletion_vector_*.bin");
      lake.append(TICKS, List.of(tick(3)), Optional.of("one"));
      List<Tick> left = List.of(tick(0), tick(2), tick(3));
      assertThat(lake.rows(TICKS)).isEqualTo(left);
      assertThat(TICKS.collect(lake.read("ticks"))).containsExactlyInAnyOrderElementsOf(left);
      assertThat(new TableRows<>(lake, TICKS, Optional.of(List.of("one"))).values())
          .toIterable()
          .extracting(TICKS::row)
          .isEqualTo(left);
      assertThat(lake.rows(TICKS, 0)).hasSize(3);
    }
  }

  @Test
  void anotherToolsConstraintAndColumnMappingAreHonoured() {
    try (Lake lake = lake()) {
      append(lake, 0);
      sql(lake, "ALTER TABLE TICKS ADD CONSTRAINT cheap CHECK (price < 5)");
      assertThatThrownBy(() -> append(lake, 5)).hasMessageContaining("cheap");
      sql(lake, "ALTER TABLE TICKS SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name')");
      sql(lake, "ALTER TABLE TICKS RENAME COLUMN day TO old_day");
      append(lake, 1);
      assertThat(lake.rows(TICKS)).extracting(Tick::day).containsExactly(null, tick(1).day());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "spark.delta.logStore.s3a.impl",
        "spark.delta.logStore.class",
        "spark.databricks.delta.properties.defaults.enableChangeDataFeed"
      })
  void aSessionWithItsOwnLogStoreOrTableDefaultsUsesDeltaSpark(String setting) {
    FileStore files = new FileStore(Map.of());
    assertThat(KernelTables.unlessCustomised(files, Map.of())).isPresent();
    assertThat(KernelTables.unlessCustomised(files, Map.of(setting, "any"))).isEmpty();
  }
}
