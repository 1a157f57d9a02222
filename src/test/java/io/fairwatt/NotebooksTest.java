package io.fairwatt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fairwatt.demo.DemoJob;
import io.fairwatt.lake.Catalog;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.tools.nsc.Settings;
import scala.tools.nsc.interpreter.IMain;

/** Runs every cell of every notebook, in order, on a copy of the demo's lake. */
class NotebooksTest {
  private static final String OPENING = "Fairwatt.on(spark, dbutils.widgets.get(\"lake\"))";
  private static final String FEWER_SIMULATIONS =
      ".`with`(\"valuation.simulations\", \"100\").`with`(\"valuation.sensitivities\", \"false\")";

  /** Stands in for what Databricks gives a notebook. */
  private static final String PRELUDE =
      """
      val spark = io.fairwatt.testing.Cli.spark()
      object dbutils { object widgets {
        def text(name: String, default: String): Unit = ()
        def get(name: String): String = if (name == "managed") "false" else new java.io.File("%s", if (name == "lake") name else name + ".csv").getPath } }
      def display(frame: org.apache.spark.sql.DataFrame): Unit = require(frame.count() > 0)
      """;

  @Test
  void everyCellRunsAndEveryQueryFindsRows(@TempDir Path folder) throws IOException {
    Cli demo = DemoLake.copyTo(folder);
    Files.copy(demo.out().resolve(DemoJob.WORKBOOK), folder.resolve("workbook.csv"));
    Files.copy(demo.out().resolve(DemoJob.CONTRACTS), folder.resolve("contracts.csv"));
    Files.writeString(
        folder.resolve("forwards.csv"),
        "Asset,Month,Peak,Off Peak\n"
            + IntStream.rangeClosed(26, 30)
                .mapToObj(year -> "demo-mesa-wind,Cal-" + year + ",90,70\n")
                .collect(Collectors.joining()));
    Settings settings = new Settings();
    settings
        .classpath()
        .value_$eq(
            System.getProperty("surefire.test.class.path", System.getProperty("java.class.path")));
    StringWriter printed = new StringWriter();
    IMain scala = new IMain(settings, new PrintWriter(printed));
    assertThat(scala.interpret(PRELUDE.formatted(folder)))
        .as(printed::toString)
        .hasToString("Success");

    List<Row> last = List.of();
    try (Stream<Path> notebooks = Files.list(Path.of("notebooks"))) {
      for (Path notebook : notebooks.sorted().toList()) {
        assertThat(Files.readAllLines(notebook).get(0))
            .matches("(//|--) Databricks notebook source");
        for (String written :
            Files.readString(notebook)
                .split("(?m)^(//|--) (COMMAND -+|Databricks notebook source)$")) {
          String cell = written.replaceAll("(?m)^(//|--) MAGIC ?", "").strip();
          if (cell.isEmpty() || cell.startsWith("%md")) {
            continue;
          }
          if (cell.startsWith("%sql") || notebook.toString().endsWith(".sql")) {
            List<Row> rows = Cli.spark().sql(cell.replaceFirst("^%sql", "")).collectAsList();
            assertThat(rows.isEmpty()).as(cell).isEqualTo(cell.contains("CREATE"));
            last = cell.contains("each part of the price") ? rows : last;
          } else {
            assertThat(scala.interpret(cell.replace(OPENING, OPENING + FEWER_SIMULATIONS)))
                .as(printed::toString)
                .hasToString("Success");
          }
        }
      }
    }
    assertThat(last.get(0).mkString(" ")).startsWith("demo-mesa-wind baseload_forward");
    assertThat(last)
        .filteredOn(row -> !row.getString(0).equals("demo-mesa-wind"))
        .isNotEmpty()
        .allMatch(row -> row.<Double>getAs("change") == 0);
    Cli other = DemoLake.copyTo(folder.resolve("other"));
    assertThatThrownBy(
            () -> new Catalog(Cli.openLake(other.lake()), "fairwatt").register(List.of()))
        .hasMessageContaining("outside the lake");
  }
}
