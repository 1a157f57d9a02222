package io.fairwatt.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Project;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptionJobTest {
  @TempDir Path folder;

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static void assertSound(List<Map<String, String>> summary) {
    for (int row = 0; row < summary.size(); row += 2) {
      assertThat(number(summary.get(row + 1), "option_value"))
          .isCloseTo(number(summary.get(row), "option_value"), withinPercentage(2));
    }
    assertThat(summary)
        .allSatisfy(
            row ->
                assertThat(number(row, "option_value"))
                    .isGreaterThanOrEqualTo(Math.max(0, number(row, "invest_now_value"))));
  }

  @Test
  void onTheElectrolyserExampleOnlyTheSlowFactorMakesWaitingPay() {
    Cli cli = new Cli(folder);
    cli.run(
        "option",
        "--conf",
        "conf/option-electrolyser.conf",
        "--set",
        "option.paths=8",
        "--set",
        "option.electrolyser.uncertain=hydrogen-price");
    List<Map<String, String>> summary = cli.csv("option_summary");
    assertThat(summary)
        .extracting(row -> row.get("case") + " " + row.get("decision"))
        .containsExactly(
            "base invest_now",
            "base invest_now",
            "uncertain_hydrogen_price wait",
            "uncertain_hydrogen_price wait");
    assertSound(summary);
    assertThat(cli.csv("option_market"))
        .hasSize(35)
        .allSatisfy(year -> assertThat(number(year, "merit_order_effect")).isPositive());
    assertThat(number(cli.csv("option_boundary").get(0), "threshold")).isGreaterThan(1);
    assertThat(cli.out().resolve("option.html")).content().contains("Wait. Building today");
  }

  @Test
  void fitsASeriesAndGivesTheSameBitsOnAnyPartitions() throws IOException {
    StringBuilder table = new StringBuilder("time,demand\n");
    Random random = new Random(5);
    double departure = 0;
    for (int hour = 0; hour < 8760; hour++) {
      departure = 0.8 * departure + 0.6 * 0.04 * random.nextGaussian();
      table
          .append(Instant.parse("2022-01-01T00:00:00Z").plusSeconds(3600L * hour))
          .append(',')
          .append((50_000 + 5000 * Math.sin(2 * Math.PI * hour / 24)) * (1 + departure))
          .append('\n');
    }
    Path settings =
        Files.writeString(
            folder.resolve("short.conf"),
            "option { paths = 8, solver.regression-paths = 2000, market.fit.series = series.csv, electrolyser { horizon-years = 2, life-years = 3, capex-per-kw { today = 500, end = 200 }, uncertain = power-price } }");
    Files.writeString(folder.resolve("series.csv"), table);
    Cli cli = new Cli(folder);
    cli.run("option", "--conf", settings, "--set", "option.partitions=1");
    List<Double> values =
        cli.csv("option_summary").stream().map(row -> number(row, "option_value")).toList();
    Map<String, Double> parameters =
        cli.csv("option_parameters").stream()
            .collect(Collectors.toMap(row -> row.get("parameter"), row -> number(row, "value")));
    assertThat(parameters.get("demand.trend.24.0h.sin")).isCloseTo(5000, withinPercentage(4));
    assertThat(parameters.get("demand.reversion-hours"))
        .isCloseTo(-1 / Math.log(0.8), withinPercentage(10));
    // The default valuation date is the end of 2025, a fifth of the way from 500 to 200 a kW.
    assertThat(cli.csv("option_summary").get(0)).containsEntry("valuation_date", "2025-12-31");
    assertThat(number(cli.csv("option_summary").get(0), "capex"))
        .isCloseTo(440 * 100_000, within(1e-3));
    cli.run("option", "--conf", settings, "--set", "option.partitions=3");
    assertThat(cli.csv("option_summary"))
        .extracting(row -> number(row, "option_value"))
        .isEqualTo(values);
  }

  @Test
  void buildingTheBatteryTodayIsWorthItsNpv() {
    Cli cli = new Cli(folder);
    cli.run(
        "option", "--set", "option.project=battery", "--set", "finance.first-year-revenue=8000000");
    List<Map<String, String>> summary = cli.csv("option_summary");
    assertSound(summary);
    Project project = BatterySettings.of(SettingsLoader.load(ConfigFactory.empty())).project();
    assertThat(number(summary.get(0), "invest_now_value"))
        .isCloseTo(CashFlows.of(project, 8e6).npv(), within(1.0));
    assertThat(summary.get(0)).containsEntry("decision", "wait");
  }

  @Test
  void theOldPlantOfTheExampleRunsOnAndEndsInEveryFuture() {
    Cli cli = new Cli(folder);
    assertThat(
            cli.run(
                    "option",
                    "--conf",
                    "conf/option-old-plant.conf",
                    "--set",
                    "option.solver.regression-paths=4000")
                .out())
        .contains("Keep it running");
    Map<String, String> grid = cli.csv("retirement_summary").get(0);
    assertThat(grid).containsEntry("methods_agree", "true");
    assertThat(number(grid, "revenue")).isCloseTo(50 * 8760 * 0.3 * 40, within(1e-6));
    assertThat(number(grid, "value")).isGreaterThan(number(grid, "run_to_end_value"));
    List<Map<String, String>> years = cli.csv("retirement_timing");
    assertThat(
            years.stream()
                .mapToDouble(
                    year ->
                        number(year, "retire_probability") + number(year, "repower_probability"))
                .sum())
        .isCloseTo(1, within(1e-9));
    assertThat(1.0)
        .isBetween(number(years.get(0), "retire_below"), number(years.get(0), "repower_above"));
  }

  @Test
  void failsWithoutResultsWhenTheIterationDoesNotConverge() {
    Cli cli = new Cli(folder);
    assertThat(
            cli.refuse(
                "option",
                "--set",
                "option.project=battery",
                "--set",
                "finance.first-year-revenue=8000000",
                "--set",
                "option.solver.max-iterations=1"))
        .contains("did not converge");
    assertThat(cli.lake().resolve("option_summary")).doesNotExist();
  }
}
