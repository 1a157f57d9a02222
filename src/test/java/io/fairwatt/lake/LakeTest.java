package io.fairwatt.lake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.holdenkarau.spark.testing.JavaDatasetSuiteBase;
import io.fairwatt.api.Fairwatt;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.Step;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class LakeTest {
  @TempDir Path folder;

  @Table(
      name = "readings",
      key = {"name", "day"})
  record Reading(
      String name,
      LocalDate day,
      Period period,
      @ColumnName("month") LocalDate firstDay,
      Instant at,
      double value,
      Part part)
      implements Serializable {}

  record Part(Integer count, double[] series) {}

  @Table(name = "levels", key = "name")
  record Level(String name, double value) implements Serializable {}

  private Lake lake() {
    return Cli.openLake(folder.resolve("a lake"));
  }

  private Results run(Lake lake, String id, Consumer<Run> job) {
    return new Runner(
            lake, SettingsLoader.load(SettingsLoader.assignment("run.id=" + id)), Fixtures.SILENT)
        .run("value", job, Optional.empty());
  }

  static <R extends Record> void upsert(
      Lake lake, TableSchema<R> table, List<R> rows, List<R> removed) {
    lake.load(
        List.of(),
        List.of(new InputChange.Upsert(table, new InputChange.OnDriver(rows), removed, true)));
  }

  @Test
  void everyColumnTypeComesBackAsItWent() {
    Reading reading =
        new Reading(
            "o'hara; --",
            LocalDate.of(2024, 2, 29),
            Period.OFFPEAK,
            LocalDate.of(2026, 3, 1),
            Instant.parse("2024-11-03T06:00:00Z"),
            Double.NaN,
            new Part(null, new double[] {1.5, -2}));
    try (Lake lake = lake()) {
      RunRow row = run(lake, "one", run -> run.write(reading)).run();
      Reading back =
          new Results(lake, row, new Rows())
              .rows(Reading.class, "name", List.of(reading.name()))
              .get(0);
      assertThat(back).usingRecursiveComparison().ignoringFields("value").isEqualTo(reading);
      assertThat(back.value()).isNaN();
      assertThat(
              lake.read("readings").selectExpr("period", "string(month)", "value", "count").head())
          .isEqualTo(RowFactory.create("offpeak", "2026-03-01", null, null));
    }
  }

  /** Some amounts of one name. */
  public record Amounts(String name, double[] values) {}

  @Test
  void emittedValuesAreAddedUpByKey() {
    try (Lake lake = lake()) {
      Results results =
          run(
              lake,
              "sums",
              run ->
                  run.forEach(
                          Step.UNNAMED.emitting(Amounts.class),
                          IntStream.rangeClosed(1, 100).boxed().toList(),
                          (i, out) -> out.emit(new Amounts("mod" + i % 2, new double[] {i})))
                      .forEachSum(
                          Step.UNNAMED.writing(Level.class),
                          Amounts.class,
                          Amounts::name,
                          (a, b) -> new Amounts(a.name, new double[] {a.values[0] + b.values[0]}),
                          (sum, out) -> out.write(new Level(sum.name, sum.values[0]))));
      assertThat(results.rows(Level.class))
          .containsExactly(new Level("mod0", 50 * 51), new Level("mod1", 50 * 50));
    }
  }

  @Test
  void resultsTooLargeForTheDriverAreWrittenByExecutors() {
    try (Lake lake = lake()) {
      Results results =
          run(
              lake,
              "large",
              run ->
                  run.forEach(
                      Step.UNNAMED.writing(Level.class),
                      IntStream.range(0, 600).boxed().toList(),
                      (i, out) ->
                          IntStream.range(0, 1000)
                              .forEach(j -> out.write(new Level(i + "-" + j, j)))));
      assertThat(results.frame("levels").selectExpr("count(*)", "sum(value)").head())
          .isEqualTo(RowFactory.create(600_000L, 600 * 499_500.0));
    }
  }

  @Test
  void aRetryReplacesTheRowsOfItsFailedAttempt() {
    try (Lake lake = lake()) {
      assertThatThrownBy(
              () ->
                  run(
                      lake,
                      "task-7",
                      run -> {
                        run.write(new Level("a", 1));
                        run.flush();
                        throw new IllegalStateException("lost the cluster");
                      }))
          .hasMessage("lost the cluster");
      assertThat(new Ledger(lake).complete("task-7")).isEmpty();
      assertThat(lake.read("levels").count()).isZero();
      run(lake, "task-7", run -> run.write(new Level("a", 2)));
      assertThat(TableSchema.of(Level.class).collect(lake.read("levels")))
          .containsExactly(new Level("a", 2));
      assertThat(new Ledger(lake).all())
          .extracting(RunRow::status)
          .containsExactly(RunRow.RunStatus.FAILED, RunRow.RunStatus.COMPLETE);
    }
  }

  @Test
  void theNextRunRemovesTheRowsOfAKilledOne() {
    try (Lake lake = lake()) {
      run(lake, "whole", run -> run.write(new Level("a", 1)));
      // An Error passes every handler, as a kill does.
      assertThatThrownBy(
              () ->
                  run(
                      lake,
                      "killed",
                      run -> {
                        run.write(new Level("a", 2));
                        run.flush();
                        throw new OutOfMemoryError();
                      }))
          .isInstanceOf(OutOfMemoryError.class);
      assertThat(lake.read("levels").count()).isEqualTo(2);
      assertThat(Fairwatt.on(lake.spark(), lake.root()).latest("levels").collectAsList())
          .containsExactly(RowFactory.create("whole", "a", 1.0));
      run(lake, "next", run -> {});
      assertThat(TableSchema.of(Level.class).collect(lake.read("levels")))
          .containsExactly(new Level("a", 1));
    }
  }

  @Test
  void anOldVersionOutlastsVacuumUnlessItsRetentionIsCut() {
    TableSchema<Level> schema = TableSchema.of(Level.class);
    try (Lake lake = lake()) {
      // As release 1.0.0 made it, without properties.
      schema
          .frame(lake.spark(), List.of(new Level("a", 1)))
          .write()
          .format("delta")
          .save(lake.location("levels"));
      upsert(lake, schema, List.of(new Level("a", 2)), List.of());
      assertThat(schema.collect(lake.read("levels", 0))).containsExactly(new Level("a", 1));
      assertThatThrownBy(() -> lake.delta("levels").vacuum(24 * 730))
          .hasMessageContaining("low retention period");
      lake.spark()
          .sql(
              "ALTER TABLE delta.`"
                  + lake.location("levels")
                  + "` SET TBLPROPERTIES ('delta.deletedFileRetentionDuration' = 'interval 0 days')");
      lake.delta("levels").vacuum();
      for (long gone : List.of(0, 99)) {
        assertThatThrownBy(() -> lake.read("levels", gone))
            .isInstanceOf(BadInputException.class)
            .hasMessageContainingAll("version " + gone + " of levels", "VACUUM");
      }
    }
  }

  @Test
  void anUpsertAddsReplacesAndRemovesInOneCommit() {
    TableSchema<Level> schema = TableSchema.of(Level.class);
    try (Lake lake = lake()) {
      upsert(
          lake,
          schema,
          List.of(new Level("a", 1), new Level("b", Double.NaN), new Level("x", 9)),
          List.of());
      assertThat(
              lake.delta("levels")
                  .detail()
                  .select("properties")
                  .first()
                  .<String, String>getJavaMap(0))
          .containsEntry("delta.deletedFileRetentionDuration", "interval 731 days");
      upsert(
          lake,
          schema,
          List.of(new Level("b", 2), new Level("c", 3)),
          List.of(new Level("x", 9), new Level("y", 9)));
      assertThat(lake.version("levels")).isOne();
      new JavaDatasetSuiteBase()
          .assertDataFrameNoOrderEquals(
              schema.frame(
                  lake.spark(), List.of(new Level("a", 1), new Level("b", 2), new Level("c", 3))),
              lake.read("levels"));
    }
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("a lake/_fairwatt")).resolve("format"), "3\n");
    assertThatThrownBy(this::lake)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has format 3");
  }

  @Test
  void anUpsertAddsTheColumnsThatAnEarlierReleaseLacked() {
    TableSchema<AssetRow> assets = TableSchema.of(AssetRow.class);
    AssetRow old = new AssetRow("old", "ERCOT", Technology.WIND, null);
    AssetRow linked = new AssetRow("new", "ERCOT", Technology.WIND, null, "HB_WEST", null, true);
    try (Lake lake = Cli.openLake(folder.resolve("earlier"))) {
      lake.append(
          "assets", assets.frame(Cli.spark(), List.of(old)).drop("hub", "node", "typical_year"));
      assertThat(assets.collect(lake.read("assets"))).containsExactly(old);
      upsert(lake, assets, List.of(linked), List.of());
      assertThat(assets.collect(lake.read("assets"))).containsExactlyInAnyOrder(old, linked);
    }
  }
}
