package io.fairwatt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BesidePlantTest {
  @TempDir static Path folder;

  /**
   * Each day 15 MWh come at noon, when the price is negative or only 10 fit, and the evening pays
   * 100.
   */
  @BeforeAll
  static void load() throws IOException {
    StringBuilder table = new StringBuilder("Asset,Market,Timestamp,Gen,RT Hub,RT Busbar\n");
    ZonedDateTime start = LocalDate.of(2023, 1, 1).atStartOfDay(ZoneId.of("America/Chicago"));
    for (int hour = 0; hour < 8760; hour++) {
      ZonedDateTime time = start.plusHours(hour);
      int price = time.getHour() == 12 ? -10 : time.getHour() == 19 ? 100 : 20;
      table.append(
          "p,ERCOT,"
              + time.toInstant()
              + ","
              + (time.getHour() / 2 == 6 ? 15 : 1)
              + ","
              + (price + 3)
              + ","
              + price
              + "\n");
    }
    // No real meter jumps from 1 to 15 with nothing between, so the load doubts it.
    new Cli(folder)
        .run("ingest", Files.writeString(folder.resolve("plant.csv"), table), "--accept");
  }

  private static Cli run(String command, String... settings) {
    Cli cli = new Cli(folder);
    cli.run(
        Stream.concat(
                Stream.of(command),
                Stream.concat(
                        Stream.of(
                            "storage.asset=p",
                            "storage.grid-limit-mw=10",
                            "storage.power-mw=2",
                            "storage.duration-hours=1",
                            "storage.depth-of-discharge=1",
                            "storage.round-trip-efficiency=1",
                            "storage.auxiliary-share=0",
                            "storage.grid-charging=false",
                            "storage.outlook.simulations=20",
                            "finance.life-years=3",
                            "finance.capacity-fade=0.1",
                            "finance.efficiency-fade=0",
                            "finance.availability=1"),
                        Stream.of(settings))
                    .flatMap(setting -> Stream.of("--set", setting)))
            .toArray());
    return cli;
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void rescuesNoonForTheEveningAndFeedsFinance() {
    Cli cli = run("storage", "valuation.last-year=2028", "storage.outlook.toll-per-kw-year=30");
    List<Map<String, String>> rules = cli.csv("storage_colocated");
    assertThat(rules).extracting(row -> row.get("dispatch")).containsExactly("forecast", "optimal");
    assertThat(number(rules.get(1), "added_margin")).isCloseTo(365 * 2 * 100, within(1e-3));
    assertThat(number(rules.get(1), "rescued_mwh")).isCloseTo(365 * 2, within(1e-3));
    assertThat(number(rules.get(1), "curtailed_mwh")).isCloseTo(365 * (15 + 5), within(1e-6));
    assertThat(number(rules.get(0), "added_margin")).isCloseTo(364 * 2 * 100, within(1e-3));
    // 10 MW store 15 of the 20 MWh. Nine fit beside the plant's one at 100, and the rest go at 20.
    Map<String, String> large =
        cli.csv("storage_sizes").stream()
            .filter(
                row ->
                    row.get("dispatch").equals("optimal")
                        && number(row, "power_mw") == 10
                        && number(row, "duration_hours") == 4)
            .findFirst()
            .orElseThrow();
    assertThat(number(large, "added_margin")).isCloseTo(365 * (9 * 100 + 6 * 20), within(1e-3));
    assertThat(number(large, "capex_per_kw"))
        .isCloseTo(756 * (0.4 + 0.6 * 2) / (0.4 + 0.6 / 2), within(1e-9));
    assertThat(cli.out().resolve("storage.html"))
        .content()
        .contains("does not pay", "NPV by power and duration");

    List<Map<String, String>> years = cli.csv("storage_outlook");
    assertThat(years).extracting(row -> number(row, "capacity")).containsExactly(1.0, 0.9, 0.81);
    assertThat(years)
        .allSatisfy(
            year ->
                assertThat(number(year, "p50"))
                    .isStrictlyBetween(number(year, "p10"), number(year, "p90")));
    Map<String, Map<String, String>> contracts =
        cli.csv("storage_contracts").stream()
            .collect(Collectors.toMap(row -> row.get("contract"), row -> row));
    assertThat(number(contracts.get("floor"), "gain")).isCloseTo(0, within(1e-6));
    assertThat(number(contracts.get("toll"), "p10"))
        .isEqualTo(number(contracts.get("toll"), "p90"))
        .isBetween(0.85 * 3 * 60_000, 3.0 * 60_000);

    List<Map<String, String>> accounts =
        run("finance").csv("finance_cash_flows").stream()
            .filter(row -> row.get("case").equals("base"))
            .skip(1)
            .toList();
    assertThat(accounts)
        .zipSatisfy(
            years,
            (account, year) ->
                assertThat(number(account, "revenue"))
                    .isCloseTo(number(year, "mean"), withinPercentage(1e-6)));
  }

  @Test
  void refusesWhatItWouldIgnore() {
    assertThat(
            new Cli(folder)
                .refuse("storage", "--set", "storage.asset=p", "--set", "storage.reserves=true"))
        .contains("without storage.asset");
    assertThat(
            new Cli(folder)
                .refuse("storage", "--set", "storage.asset=p", "--set", "storage.run=DA"))
        .contains("storage.run");
  }

  /** The battery rescues 2 MWh of the 5 that are clipped, and each earns the credit of 2026. */
  @Test
  void storageAndFinanceLeadWithOneNpvThatHasTheCredit() {
    String[] settings = {
      "valuation.hourly.credit.price=25", "valuation.hourly.credit.end=2026-12",
          "finance.tax-rules=plain",
      "finance.federal-tax=0", "finance.opex-share=0", "storage.sweep.duration-hours=1"
    };
    Cli cli = run("storage", settings);
    Map<String, String> value = cli.csv("storage_value").get(0);
    assertThat(value).containsEntry("dispatch", "forecast").containsEntry("life_years", "3");
    assertThat(number(cli.csv("storage_colocated").get(1), "curtailed_mwh"))
        .as("at -10 the plant runs, and only the limit curtails it")
        .isCloseTo(365 * (5 + 5), within(1e-6));
    assertThat(number(cli.csv("storage_colocated").get(1), "added_margin"))
        .isCloseTo(365 * 2 * (100 + 25), within(1e-3));
    double npv = -2 * 756e3;
    List<Map<String, String>> years = cli.csv("storage_outlook");
    for (int year = 0; year < 3; year++) {
      npv += number(years.get(year), "mean") / Math.pow(1.07, year + 1);
    }
    assertThat(number(value, "npv")).isCloseTo(npv, within(1e-3));

    run("finance", settings);
    assertThat(number(cli.csv("finance_summary").get(0), "npv")).isEqualTo(number(value, "npv"));
    assertThat(
            cli.csv("finance_cash_flows").stream()
                .filter(row -> row.get("case").equals("base"))
                .map(row -> Math.round(number(row, "tax_credit") / (365 * 2 * 25))))
        .containsExactly(0L, 1L, 0L, 0L);
  }
}
