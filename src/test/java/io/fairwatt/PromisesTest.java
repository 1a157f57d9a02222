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
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  /** The lake is synthetic. Never write it again: a new format gets a lake of its own. */
  @Test
  void aLakeOfFormatOneOpensWholeAndReplaysItsRun(@TempDir Path folder) throws Exception {
    Cli cli = new Cli(folder);
    new Expander().expand(Path.of("src/test/resources/lake-format-1.zip"), cli.lake());
    try (Lake lake = Cli.openLake(cli.lake())) {
      assertThat(ApiInternals.tables().all().stream().filter(table -> lake.has(table.name())))
          .hasSameSizeAs(cli.lake().toFile().list((parent, name) -> !name.startsWith("_")))
          .allSatisfy(table -> assertThat(table.collect(lake.read(table.name()))).isNotEmpty());
    }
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
}
