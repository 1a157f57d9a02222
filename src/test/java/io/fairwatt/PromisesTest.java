package io.fairwatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.api.ApiInternals;
import io.fairwatt.api.Command;
import io.fairwatt.api.Fairwatt;
import io.fairwatt.api.InvalidInputException;
import io.fairwatt.api.Listener;
import io.fairwatt.api.MaintenanceResult;
import io.fairwatt.api.RunResult;
import io.fairwatt.api.SessionSource;
import io.fairwatt.cli.Invocation;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Platform;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release gave its users stays: its names, and its lakes. */
class PromisesTest {
  @Test
  void theInterfaceIsThePinnedOne() throws IOException {
    List<String> offered = new ArrayList<>();
    Invocation.grammar()
        .getSubcommands()
        .forEach(
            (name, command) -> {
              offered.add("command " + name);
              command
                  .getCommandSpec()
                  .options()
                  .forEach(option -> offered.add("flag " + name + " " + option.longestName()));
            });
    SettingsLoader.keys("", SettingsLoader.defaults().root())
        .forEach(key -> offered.add("setting " + key));
    for (TableSchema<?> table : ApiInternals.tables().all()) {
      for (StructField field : table.frame(Cli.spark(), List.of()).schema().fields()) {
        offered.add(
            "column " + table.name() + "." + field.name() + " " + field.dataType().simpleString());
      }
    }
    for (Class<?> type :
        List.of(
            Fairwatt.class,
            RunResult.class,
            InvalidInputException.class,
            Command.class,
            Listener.class,
            SessionSource.class,
            MaintenanceResult.class)) {
      offered.add("api " + type.toGenericString());
      Stream.of(type.getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()))
          .forEach(method -> offered.add("api " + method.toGenericString()));
    }
    Collections.sort(offered);
    Files.write(Path.of("target/promises.txt"), offered);
    List<String> promised = Files.readAllLines(Path.of("src/test/resources/promises.txt"));
    assertThat(promised.stream().filter(line -> !offered.contains(line)))
        .as("Released names may not go or change")
        .isEmpty();
    assertThat(offered.stream().filter(line -> !promised.contains(line)))
        .as("Pin new names: copy target/promises.txt to src/test/resources")
        .isEmpty();
  }

  /**
   * The lakes are synthetic, and were written by released code. Never write one again: a new format
   * or release gets a lake of its own.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lake-format-1", "lake-0bda8f0-format-1"})
  void aLakeOfRelease100OpensWholeAndReplaysItsRun(String name, @TempDir Path folder)
      throws Exception {
    Cli cli = new Cli(folder);
    unzip(name, cli.lake());
    assertOpensWhole(cli.lake(), cli.lake());

    assertThat(cli.run("report", "--run", "first").out()).contains("demo-tiny");
    assertThat(cli.run("value", "--replay", "first", "--set", "run.id=again").err())
        .contains("Fairwatt 1.0.0", "hourly model");
    Dataset<Row> first =
        cli.table("fair_prices")
            .where("run_id = 'first'")
            .selectExpr("asset", "model", "policy", "product", "level", "price AS released");
    // Only the hourly model has been corrected.
    assertThat(
            cli.table("fair_prices")
                .where("run_id = 'again'")
                .join(first, new String[] {"asset", "model", "policy", "product", "level"})
                .collectAsList())
        .hasSize(75)
        .filteredOn(row -> !row.<String>getAs("model").equals("hourly"))
        .hasSize(39)
        .allSatisfy(
            row ->
                assertThat(row.<Double>getAs("price"))
                    .isCloseTo(row.<Double>getAs("released"), within(1e-12)));
  }

  @Test
  void aFolderLakeOfRelease110OpensWholeAndReplaysItsRuns(@TempDir Path lake) throws Exception {
    unzip("lake-ddfacb0-format-1", lake);

    assertOpensWhole(lake, lake);
    assertReplays(Fairwatt.on(Cli.spark(), lake.toString()));
  }

  /** The zip holds the lake's own folder, and the tables that a metastore managed for it. */
  @Test
  @Platform
  void aManagedLakeOfRelease110OpensWholeAndReplaysItsRuns(@TempDir Path folder) throws Exception {
    unzip("lake-ddfacb0-format-2", folder);
    SparkSession spark = Cli.spark().newSession();
    // Spark's catalog in memory stands in for the metastore, and would be refused under its own
    // name.
    spark.sql("CREATE SCHEMA released");
    spark.sessionState().conf().setConfString("spark.sql.catalogImplementation", "hive");
    try {
      for (File table : folder.resolve("tables").toFile().listFiles()) {
        spark.catalog().createTable("released." + table.getName(), table.getPath(), "delta");
      }

      assertOpensWhole(folder.resolve("lake"), folder.resolve("tables"));
      assertReplays(Fairwatt.on(spark, folder.resolve("lake").toString()));
    } finally {
      spark.sql("DROP SCHEMA released CASCADE");
    }
  }

  private static void unzip(String name, Path folder) throws Exception {
    new Expander().expand(Path.of("src/test/resources", name + ".zip"), folder);
  }

  private static void assertOpensWhole(Path root, Path tables) {
    try (Lake lake = Cli.openLake(root)) {
      assertThat(ApiInternals.tables().all().stream().filter(table -> lake.has(table.name())))
          .hasSameSizeAs(tables.toFile().list((parent, name) -> !name.startsWith("_")))
          .allSatisfy(table -> assertThat(lake.rows(table)).isNotEmpty());
    }
  }

  /**
   * The release's figures come again to the last bit, but for those of the corrected hourly model.
   */
  private static void assertReplays(Fairwatt fairwatt) {
    assertReplays(
        fairwatt, "first", "fair_prices", rows -> rows.where("model != 'hourly'").drop("run_id"));
    assertReplays(
        fairwatt,
        "book",
        "book_values",
        rows ->
            rows.selectExpr(
                "contract", "strike", "settled_to_date", "IF(std_error = 0, ROUND(mtm, 6), NULL)"));
  }

  private static void assertReplays(
      Fairwatt fairwatt, String runId, String table, UnaryOperator<Dataset<Row>> unchanged) {
    List<Row> released = unchanged.apply(fairwatt.latest(table)).collectAsList();
    RunResult again = fairwatt.replay(runId);
    assertThat(again.runId()).isNotEqualTo(runId);
    assertThat(again.warnings()).anyMatch(warning -> warning.contains("Fairwatt 1.1.0"));
    assertThat(unchanged.apply(again.table(table)).collectAsList())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(released);
  }
}
