package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.spark.sql.Row;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The synthetic demo's figures, derived again in SQL from its hours and forwards alone. */
class OracleTest {
  private static final int SIMULATIONS = 5000;
  private static final Map<String, List<Row>> STORED = new HashMap<>();
  private static List<Row> oracle;

  @BeforeAll
  static void derive(@TempDir Path folder) {
    Cli cli = DemoLake.copyTo(folder);
    for (String table : List.of("fair_prices", "price_components", "scenarios")) {
      STORED.put(
          table, cli.table(table).where("run_id = '" + DemoLake.RUN_ID + "'").collectAsList());
    }
    cli.table("hourly_history").createOrReplaceTempView("oracle_hours");
    cli.table("forward_curves").createOrReplaceTempView("oracle_forwards");
    oracle =
        Cli.spark()
            .sql(
                """
        WITH hours AS (
          SELECT asset, month(date) AS m, period, gen, rt_hub, rt_busbar - rt_hub AS basis,
            rt_hub / avg(rt_hub) OVER (PARTITION BY asset, month(date), period) AS shock,
            stddev(rt_hub) OVER (PARTITION BY asset) AS sigma
          FROM oracle_hours),
        draws AS (
          SELECT h.asset, f.month, h.period, first(f.price) AS forward, first(sigma) AS sigma,
            sum(gen) / 3 AS mwh,
            sum(gen) / 3
              * pow(IF(h.asset LIKE '%solar', 0.995, 0.993), year(f.month) - 2024)
              * pow(1.07, -year(f.month) + 2026 - month(f.month) / 12) AS weight,
            avg(basis) AS basis,
            avg(greatest(f.price * shock + basis, 0)) AS no_take,
            var_pop(greatest(f.price * shock + basis, 0)) AS variance
          FROM hours h JOIN oracle_forwards f
            ON h.asset = f.asset AND h.m = month(f.month) AND h.period = f.period
          GROUP BY h.asset, f.month, h.period)
        SELECT asset,
          sum(weight * forward) / sum(weight) AS forward,
          sum(weight * basis) / sum(weight) AS basis,
          sum(weight * no_take) / sum(weight) AS no_take,
          sqrt(sum(weight * weight * variance)) / sum(weight) AS deviation,
          sum(mwh * (forward + 0.6744898 * sigma * IF(period = 'peak', 1, 0.7))) / sum(mwh) AS gaussian
        FROM draws GROUP BY asset
        """)
            .collectAsList();
    assertThat(oracle).hasSize(3);
  }

  private static Stream<Row> stored(
      String table, Row asset, String model, String policy, String product) {
    return STORED.get(table).stream()
        .filter(
            row ->
                Stream.of("asset", "model", "policy", "product")
                    .map(row::<String>getAs)
                    .toList()
                    .equals(List.of(asset.getString(0), model, policy, product)));
  }

  private static Row p75(Row asset, String model, String policy, String product) {
    return stored("fair_prices", asset, model, policy, product)
        .filter(row -> of(row, "level") == 0.75)
        .findFirst()
        .orElseThrow();
  }

  private static Map<String, Double> components(Row asset, String model) {
    return stored("price_components", asset, model, "no_take", "rt_busbar")
        .collect(Collectors.toMap(row -> row.getAs("component"), row -> of(row, "value")));
  }

  private static double of(Row row, String column) {
    return row.<Double>getAs(column);
  }

  @Test
  void theBootstrapHasTheMeanAndTheDeviationOfItsPools() {
    for (Row asset : oracle) {
      DescriptiveStatistics simulated = new DescriptiveStatistics();
      stored("scenarios", asset, "bootstrap", "no_take", "rt_busbar")
          .forEach(
              row -> row.<Double>getList(row.fieldIndex("prices")).forEach(simulated::addValue));
      assertThat(simulated.getN()).isEqualTo(SIMULATIONS);
      assertThat(of(p75(asset, "bootstrap", "no_take", "rt_busbar"), "mean"))
          .isCloseTo(
              of(asset, "no_take"), within(4 * of(asset, "deviation") / Math.sqrt(SIMULATIONS)));
      assertThat(simulated.getStandardDeviation())
          .isCloseTo(of(asset, "deviation"), withinPercentage(6));
    }
  }

  @Test
  void theGaussianPriceIsTheNormalQuantile() {
    for (Row asset : oracle) {
      Row price = p75(asset, "gaussian", "take_all", "rt_hub");
      assertThat(of(price, "price"))
          .isCloseTo(of(asset, "gaussian"), within(4 * of(price, "std_error")));
    }
  }

  @Test
  void theBootstrapsComponentsAreTheOracles() {
    for (Row asset : oracle) {
      Map<String, Double> parts = components(asset, "bootstrap");
      assertThat(parts.get("baseload_forward") + parts.get("peak_and_seasonal"))
          .isCloseTo(of(asset, "forward"), within(1e-9));
      assertThat(parts.get("hourly_shape")).isCloseTo(0, within(1e-9));
      assertThat(parts.get("basis")).isCloseTo(of(asset, "basis"), within(1e-9));
      assertThat(parts.get("negative_price"))
          .isCloseTo(
              of(asset, "no_take") - of(asset, "forward") - of(asset, "basis"), within(0.05));
    }
  }

  /** The components come from closed forms, and the prices from simulations. */
  @Test
  void theHourlyModelsComponentsAreTheStepsBetweenItsSimulatedPrices() {
    for (Row asset : oracle) {
      Map<String, Double> parts = components(asset, "hourly");
      Row hub = p75(asset, "hourly", "take_all", "rt_hub");
      Row busbar = p75(asset, "hourly", "take_all", "rt_busbar");
      Row quoted = p75(asset, "hourly", "no_take", "rt_busbar");
      Offset<Double> noise = within(3 * of(hub, "std_error"));
      assertThat(parts.get("hourly_shape") + parts.get("capture_drift"))
          .isNegative()
          .isCloseTo(of(hub, "mean") - of(asset, "forward"), noise);
      assertThat(parts.get("basis")).isCloseTo(of(busbar, "mean") - of(hub, "mean"), noise);
      assertThat(parts.get("risk_premium"))
          .isCloseTo(of(quoted, "price") - of(quoted, "mean"), noise);
    }
  }
}
