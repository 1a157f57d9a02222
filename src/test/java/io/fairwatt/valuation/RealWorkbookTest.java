package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job on real data, against an independent implementation and the authors' results. */
class RealWorkbookTest {
  private static final List<String> ASSETS = List.of("ERCOT", "MISO", "CAISO");
  private static final Map<String, String> LEVELS =
      Map.of("p50", "0.5", "p75", "0.75", "p90", "0.9");

  @TempDir static Path folder;
  private static Cli cli;
  private static List<Map<String, String>> revenueRisk;
  private static Map<List<String>, Map<String, String>> prices;

  @BeforeAll
  static void run() {
    cli = new Cli(folder);
    cli.run("run", Reference.workbook(), "--set", "valuation.sensitivities=false");
    revenueRisk = cli.csv("revenue_risk");
    prices = index(cli.csv("fair_prices"), "model", "asset", "policy", "product", "level");
  }

  private static Map<List<String>, Map<String, String>> index(
      List<Map<String, String>> rows, String... key) {
    return rows.stream()
        .collect(Collectors.toMap(row -> Stream.of(key).map(row::get).toList(), row -> row));
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void bootstrapPricesAreWithinFourStandardErrorsOfTheReference() {
    assertThat(Reference.expected("bootstrap_prices"))
        .hasSize(36)
        .allSatisfy(
            expected ->
                LEVELS.forEach(
                    (name, level) -> {
                      Map<String, String> row =
                          prices.get(
                              List.of(
                                  "bootstrap",
                                  expected.get("asset"),
                                  expected.get("policy"),
                                  expected.get("product"),
                                  level));
                      double error = number(expected, name + "_error_5000");
                      assertThat(number(row, "price"))
                          .isCloseTo(number(expected, name), within(4 * error));
                      assertThat(number(row, "std_error")).isCloseTo(error, withinPercentage(35));
                    }));
  }

  @Test
  void bootstrapPricesAgreeWithThePublishedOnesAsTwoSamplesDo() {
    for (String asset : ASSETS) {
      for (String policy : List.of("take_all", "no_take")) {
        assertThat(Reference.csv(Reference.file("data/published/" + asset + "_" + policy + ".csv")))
            .hasSize(6)
            .allSatisfy(
                published ->
                    LEVELS.forEach(
                        (name, level) -> {
                          String product =
                              published
                                  .get("Product")
                                  .replace("(DA80/RT20)-", "_")
                                  .toLowerCase(Locale.ROOT);
                          Map<String, String> row =
                              prices.get(List.of("bootstrap", asset, policy, product, level));
                          assertThat(number(row, "price"))
                              .isCloseTo(
                                  number(published, name.toUpperCase(Locale.ROOT)),
                                  within(4 * Math.sqrt(2) * number(row, "std_error")));
                        }));
      }
    }
  }

  @Test
  void theVolumePlanMatches() {
    var plan = index(cli.csv("generation_plan"), "asset", "year", "month", "period");
    assertThat(index(Reference.expected("generation_plan"), "asset", "year", "month", "period"))
        .hasSameSizeAs(plan)
        .allSatisfy(
            (key, expected) ->
                assertThat(number(plan.get(key), "mwh"))
                    .isCloseTo(
                        number(expected, "mwh"),
                        within(1e-6 * Math.max(1, number(expected, "mwh")))));
  }

  @Test
  void theDiagnosticsMatchThePublishedDrivers() {
    List<String> metrics =
        List.of(
            "da_rt_busbar_spread",
            "da_rt_hub_spread",
            "rt_basis",
            "da_basis",
            "daily_rt_peak_trough",
            "daily_da_peak_trough",
            "corr_gen_rt_hub",
            "corr_gen_da_hub");
    var diagnostics = index(cli.csv("diagnostics"), "asset", "metric");
    for (String asset : ASSETS) {
      assertThat(Reference.csv(Reference.file("data/published/" + asset + "_drivers.csv")))
          .zipSatisfy(
              metrics,
              (published, metric) -> {
                for (String column :
                    metric.startsWith("corr")
                        ? List.of("mean")
                        : List.of("mean", "p10", "p50", "p90", "std")) {
                  assertThat(number(diagnostics.get(List.of(asset, metric)), column))
                      .isCloseTo(number(published, column), within(1e-6));
                }
              });
    }
  }

  @Test
  void gaussianPricesAreWithinSamplingErrorOfTheirLimit() {
    var summary = index(cli.csv("risk_adjusted_summary"), "asset");
    assertThat(Reference.expected("gaussian_prices"))
        .hasSize(3)
        .allSatisfy(
            expected -> {
              double error =
                  number(
                      prices.get(
                          List.of("gaussian", expected.get("asset"), "take_all", "rt_hub", "0.75")),
                      "std_error");
              for (String column : List.of("p25_price", "p50_price", "p75_price", "risk_premium")) {
                assertThat(number(summary.get(List.of(expected.get("asset"))), column))
                    .isCloseTo(number(expected, column), within(4 * error));
              }
            });
  }

  @Test
  void theCommandsAgreeOnWhatTheMerchantEarns() {
    var risk =
        index(
            revenueRisk.stream().filter(row -> row.get("year") == null).toList(),
            "asset",
            "measure",
            "policy",
            "product");
    cli.run("hedge", "--set", "valuation.discount-rate=0");
    var undiscounted = index(cli.csv("hedges"), "asset", "structure");
    cli.run(
        "hedge", "--set", "hedge.quotes=[{asset = CAISO, structure = pap_busbar, strike = 20}]");
    var hedges = index(cli.csv("hedges"), "asset", "structure");
    for (String asset : ASSETS) {
      assertThat(number(undiscounted.get(List.of(asset, "merchant")), "mean_revenue"))
          .isCloseTo(
              number(risk.get(List.of(asset, "revenue", "no_take", "rt_busbar")), "mean"),
              within(0.01));
      assertThat(number(hedges.get(List.of(asset, "pap_busbar")), "fair_strike"))
          .isCloseTo(
              number(prices.get(List.of("hourly", asset, "no_take", "rt_busbar", "0.5")), "mean"),
              within(0.05));
    }
    cli.run(
        "ppa",
        "--set",
        "valuation.assets=[CAISO]",
        "--set",
        "ppa.draws=5000",
        "--set",
        "offtake.test-year=none");
    double firstYear =
        number(
            index(
                    revenueRisk.stream().filter(row -> "2026".equals(row.get("year"))).toList(),
                    "asset",
                    "measure",
                    "policy",
                    "product")
                .get(List.of("CAISO", "revenue", "no_take", "rt_busbar")),
            "mean");
    assertThat(cli.csv("contract_outcomes"))
        .filteredOn(row -> row.get("trial").equals("fitted") && row.get("month") == null)
        .hasSize(4)
        .allSatisfy(
            row -> assertThat(number(row, "merchant_revenue")).isCloseTo(firstYear, within(0.01)));
    // That strike is above the take-all price, and under what a plant that can stop earns.
    assertThat(
            number(prices.get(List.of("hourly", "CAISO", "take_all", "rt_busbar", "0.5")), "mean"))
        .isLessThan(20);
    assertThat(number(hedges.get(List.of("CAISO", "pap_busbar")), "expected_payoff")).isNegative();
  }

  @Test
  void bothAutumnHoursSurvive() {
    assertThat(
            cli.table("hourly_history")
                .where("asset = 'ERCOT' AND date = '2023-11-05' AND he = 2")
                .count())
        .isEqualTo(2);
  }

  @Test
  void theHourlyModelPredictsAHeldOutYearAndTheBootstrapDoesNot() {
    cli.run("backtest");
    Map<String, Double> errors =
        cli.csv("backtest").stream()
            .filter(row -> !row.get("product").startsWith("dmb"))
            .collect(
                Collectors.groupingBy(
                    row -> row.get("model"),
                    Collectors.averagingDouble(row -> Math.abs(number(row, "error")))));
    assertThat(errors.get("bootstrap")).isCloseTo(10.11, within(0.2));
    assertThat(errors.get("hourly")).isLessThanOrEqualTo(2.5);
  }

  /** The workbook's rows are local hours, with 23 on one day of the year and 25 on another. */
  @Test
  void theBooksSettlementsAreAPlainSumOfTheSheetsHours() throws IOException {
    Path contracts =
        Files.writeString(
            folder.resolve("contracts.csv"),
            """
      contract,counterparty,asset,structure,start,end,strike,share,mw,negative_prices
      ppa,Utility,ERCOT,pap_busbar,2023-03-05,2024-11-20,31,0.6,,suspend
      swap,Bank,ERCOT,swap_baseload,2023-03-05,2024-11-20,44,,10,
      """);
    cli.run(
        "book", contracts, "--set", "valuation.assets=ERCOT", "--set", "valuation.simulations=10");
    Map<List<String>, Double> plain = new HashMap<>();
    try (ReadableWorkbook book = new ReadableWorkbook(Reference.workbook().toFile())) {
      List<org.dhatim.fastexcel.reader.Row> rows =
          book.findSheet("ERCOT").orElseThrow().read().stream()
              .filter(row -> row.hasCell(0) && !row.getCellText(0).isEmpty())
              .toList();
      for (var row : rows.subList(1, rows.size())) {
        LocalDate day = row.getCell(0).asDate().toLocalDate();
        if (!day.isBefore(LocalDate.of(2023, 3, 5)) && !day.isAfter(LocalDate.of(2024, 11, 20))) {
          String month = day.withDayOfMonth(1).toString();
          double busbar = row.getCell(4).asNumber().doubleValue();
          plain.merge(
              List.of("ppa", month),
              busbar < 0 ? 0 : 0.6 * row.getCell(3).asNumber().doubleValue() * (31 - busbar),
              Double::sum);
          plain.merge(
              List.of("swap", month),
              10 * (44 - row.getCell(5).asNumber().doubleValue()),
              Double::sum);
        }
      }
    }
    assertThat(cli.csv("book_settlements"))
        .hasSize(2 * 21)
        .allSatisfy(
            row ->
                assertThat(number(row, "amount"))
                    .isCloseTo(
                        plain.get(List.of(row.get("contract"), row.get("month"))), within(0.005)));
  }
}
