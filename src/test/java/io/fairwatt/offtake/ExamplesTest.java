package io.fairwatt.offtake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.offtake.hybrid.Route;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in conf/, on the demo's lake. */
class ExamplesTest {
  private static final String WIND = "demo-mesa-wind";

  private Cli cli;

  @BeforeEach
  void copyTheDemo(@TempDir Path folder) {
    cli = DemoLake.copyTo(folder);
  }

  @Test
  void hedge() throws IOException {
    assertThat(run("hedge").out()).contains("Your offers");
    var hedges = cli.csv("hedges");
    assertThat(hedges).hasSize(4 * 8);
    assertThat(where(hedges, "quoted", "true"))
        .extracting(row -> number(row, "strike"))
        .containsExactlyInAnyOrder(38.0, 30.0, 44.0);

    var merchant = where(hedges, "structure", "merchant");
    assertThat(2 * number(where(merchant, "asset", "portfolio").get(0), "mean_revenue"))
        .isCloseTo(sum(merchant, "mean_revenue"), withinPercentage(1e-6));

    // The valuation reaches the same price by another road.
    Map<String, String> hedge =
        where(where(hedges, "asset", WIND), "structure", "pap_busbar").get(0);
    double valued =
        cli.table("fair_prices")
            .join(cli.table("runs").where("command = 'demo'").select("run_id"), "run_id")
            .where(
                "asset = '"
                    + WIND
                    + "' AND model = 'hourly' AND policy = 'no_take' AND product = 'rt_busbar' AND level = 0.75")
            .first()
            .getAs("price");
    assertThat(number(hedge, "risk_strike")).isCloseTo(valued, within(1e-6));
    assertThat(number(hedge, "strike")).isCloseTo(number(hedge, "fair_strike") - 1, within(1e-9));
    assertThat(number(hedge, "expected_payoff"))
        .isCloseTo(-number(hedge, "present_mwh"), withinPercentage(1e-6));
  }

  @Test
  void bid() throws IOException {
    run("bid", "--set", "bid.frontier-betas=[0.5]", "--set", "bid.frontier-mus=[0]");
    assertThat(cli.csv("bids"))
        .hasSize(3 * 8760)
        .allMatch(
            row -> number(row, "bid") >= 0 && number(row, "bid") <= number(row, "expected_mwh"));

    var backtest = where(cli.csv("bid_backtest"), "case", WIND);
    assertThat(backtest).hasSize(5).allMatch(row -> row.get("year").equals("2024"));
    assertThat(number(where(backtest, "strategy", "real_time").get(0), "revenue"))
        .isCloseTo(merchantIn2024(), withinPercentage(1e-7));
  }

  @Test
  void ppa() throws IOException {
    run("ppa", "--set", "ppa.draws=200");
    var contracts = cli.csv("contracts");
    assertThat(contracts)
        .hasSize(3 * (1 + 1 + 12 + 12))
        .allSatisfy(
            row -> {
              assertThat(number(row, "excess_price")).isBetween(0.0, number(row, "price"));
              assertThat(number(row, "buyer_no_regret") < 0.6)
                  .isEqualTo("under the buyer's confidence".equals(row.get("note")));
            });
    assertThat(where(contracts, "note", "under the buyer's confidence"))
        .isNotEmpty()
        .allMatch(row -> row.get("strategy").equals("S1"));

    var years = where(where(cli.csv("contract_outcomes"), "case", WIND), "month", null);
    assertThat(years).hasSize(3 * 4);
    double merchant = merchantIn2024();
    // The valuation's first year is the one that the contracts plan.
    Row valued =
        cli.table("revenue_risk")
            .where(
                "run_id = '"
                    + DemoLake.RUN_ID
                    + "' AND asset = '"
                    + WIND
                    + "' AND measure = 'revenue' AND policy = 'no_take' AND year = 2026")
            .first();
    assertThat(number(where(years, "trial", "fresh").get(0), "merchant_revenue"))
        .isCloseTo(
            valued.<Double>getAs("mean"), within(4 * valued.<Double>getAs("std") / Math.sqrt(200)));
    assertThat(where(years, "trial", "held_out"))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(number(row, "buyer_surplus") + number(row, "seller_surplus"))
                    .isCloseTo(merchant - 20 * number(row, "mwh"), withinPercentage(1e-7)));
  }

  @Test
  void hybrid() throws IOException {
    // Fewer days make the linear programs quick.
    run("hybrid", "--set", "hybrid.draws=20", "--set", "hybrid.years=100");

    var compared = where(cli.csv("offtake_comparison"), "case", WIND);
    assertThat(compared).hasSize(Route.values().length * 13);
    var yearly = where(compared, "month", null);
    for (Map<String, String> year : yearly) {
      var periods = where(compared, "route", year.get("route"));
      assertThat(sum(periods, "revenue"))
          .isCloseTo(2 * number(year, "revenue"), withinPercentage(1e-9));
      // The worst months do not all fall in the same year.
      assertThat(sum(periods, "cvar")).isLessThan(2 * number(year, "cvar"));
    }
    assertThat(number(where(yearly, "route", "ppa_s2").get(0), "normalised_cvar"))
        .isBetween(number(where(yearly, "route", "spot").get(0), "normalised_cvar") + 0.1, 1.0);
    assertThat(cli.csv("offtake_frontier").get(0).get("route")).isNotIn("spot", "hybrid");

    assertThat(cli.csv("hybrid_terms"))
        .hasSize(3 * 12)
        .allMatch(row -> number(row, "buyer_no_regret") >= 0.5);
    var years = where(cli.csv("hybrid_backtest"), "month", null);
    assertThat(years).hasSize(4).allMatch(row -> row.get("days").equals("366"));
    assertThat(number(where(years, "offtake", "hybrid").get(0), "bought_back_mwh")).isPositive();

    // Without bids, what the seller gets and the buyer saves is the market's value of the output.
    Map<String, String> contract = where(years, "offtake", "ppa").get(0);
    assertThat(number(contract, "revenue") + number(contract, "buyer_surplus"))
        .isCloseTo(merchantIn2024(), withinPercentage(1e-7));
  }

  private Cli.Result run(String command, Object... more) throws IOException {
    Cli.Result result =
        cli.run(
            Stream.concat(
                    Stream.of(command, "--conf", "conf/" + command + ".conf"), Stream.of(more))
                .toArray());
    assertThat(Files.readString(cli.out().resolve(command + ".html")))
        .contains(WIND, "data-chart", "synthetic");
    return result;
  }

  /** Straight from the lake's hours. */
  private double merchantIn2024() {
    return cli.table("hourly_history")
        .where("asset = '" + WIND + "' AND year(date) = 2024")
        .selectExpr("sum(gen * greatest(rt_busbar, 0))")
        .first()
        .getDouble(0);
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, String column, String value) {
    return rows.stream().filter(row -> Objects.equals(row.get(column), value)).toList();
  }

  private static double sum(List<Map<String, String>> rows, String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).sum();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
