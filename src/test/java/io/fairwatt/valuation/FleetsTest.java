package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hourly model on ten public wind and solar fleets, walking forward. */
class FleetsTest {
  @TempDir static Path folder;
  private static Cli cli;

  @BeforeAll
  static void load() {
    cli = new Cli(folder);
    cli.run("ingest", "--conf", Reference.file("data/fleets/fleets.conf"));
  }

  private static List<Map<String, String>> backtest(int horizonYears) {
    cli.run(
        "backtest",
        "--conf",
        Reference.file("data/fleets/fleets.conf"),
        "--set",
        "backtest.mode=walk-forward",
        "--set",
        "valuation.models=hourly",
        "--set",
        "backtest.horizon-years=" + horizonYears);
    return cli.csv("backtest");
  }

  private static double mean(
      List<Map<String, String>> rows, String column, DoubleUnaryOperator of) {
    return rows.stream()
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .map(of)
        .average()
        .orElseThrow();
  }

  private static double inside(List<Map<String, String>> rows) {
    return rows.stream().filter(row -> row.get("inside_p10_p90").equals("true")).count()
        / (double) rows.size();
  }

  @Test
  void oneYearAhead() {
    var rows = backtest(1);
    assertThat(rows).hasSize(54);
    assertThat(mean(rows, "error_percent", Math::abs)).isLessThanOrEqualTo(5);
    assertThat(mean(rows, "no_take_error_percent", Math::abs)).isLessThanOrEqualTo(6);
    assertThat(mean(rows, "error_percent", error -> error)).isBetween(-3.0, 3.0);
    assertThat(inside(rows)).isBetween(0.7, 0.9);
  }

  @Test
  void threeYearsAhead() {
    var rows = backtest(3);
    assertThat(rows).hasSize(34);
    assertThat(mean(rows, "error_percent", Math::abs)).isLessThanOrEqualTo(7.5);
    assertThat(inside(rows)).isGreaterThanOrEqualTo(0.65);
  }
}
