package io.fairwatt.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.api.Fairwatt;
import io.fairwatt.api.InvalidInputException;
import io.fairwatt.api.RunResult;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.SeasonalSum;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.market.Technology;
import io.fairwatt.testing.Cli;
import io.fairwatt.testing.DemoLake;
import io.fairwatt.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.SparkPlanInfo;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionStart;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import scala.collection.JavaConverters;

class ValueJobTest {
  private static final String SOLAR = "demo-valley-solar";

  private static Cli cli;
  private static String demoRun;

  @BeforeAll
  static void demo(@TempDir Path folder) {
    cli = DemoLake.copyTo(folder);
    demoRun = DemoLake.RUN_ID;
  }

  private static List<Row> rows(String table, String run, String condition) {
    return cli.table(table)
        .where("run_id = '" + run + "' AND " + condition)
        .drop("run_id")
        .collectAsList();
  }

  private static double sum(String table, String condition, String column) {
    List<Row> rows = rows(table, demoRun, condition);
    assertThat(rows).isNotEmpty();
    return rows.stream().mapToDouble(row -> row.<Double>getAs(column)).sum();
  }

  private static Fairwatt library() {
    return Fairwatt.on(Cli.spark(), cli.lake().toString()).with("valuation.sensitivities", "false");
  }

  @Test
  void theConsoleLeadsWithTheHourlyModelAndSaysTheDataIsSynthetic() throws IOException {
    assertThat(DemoLake.result().out())
        .containsPattern("demo-mesa-wind +hourly .*\\ndemo-mesa-wind +bootstrap");
    assertThat(DemoLake.result().err()).contains("synthetic").doesNotContain("INFO", "WARN");
  }

  @Test
  void resultsDependNeitherOnThePartitionsNorOnTheOtherAssets() {
    List<String> splits =
        Stream.of("1", "7")
            .map(
                count ->
                    library()
                        .with("valuation.partitions", count)
                        .with("valuation.simulations", "40")
                        .with("valuation.last-year", "2027")
                        .value()
                        .runId())
            .toList();
    for (String table :
        List.of(
            "fair_prices", "seasonal_means", "revenue_risk", "risk_shares", "forward_simulation")) {
      List<Row> whole = rows(table, splits.get(0), "true");
      assertThat(whole).isNotEmpty();
      assertThat(new HashSet<>(rows(table, splits.get(1), "true")))
          .as(table)
          .isEqualTo(new HashSet<>(whole));
    }
    RunResult alone = library().with("valuation.assets", SOLAR).value();
    assertThat(alone.fairPrices().drop("run_id").collectAsList())
        .hasSize(75)
        .containsExactlyInAnyOrderElementsOf(
            rows("fair_prices", demoRun, "asset = '" + SOLAR + "'"));
  }

  @Test
  void sparkGroupsTheHistoryInJobsThatHaveNames() throws TimeoutException {
    Queue<String> plans = new ConcurrentLinkedQueue<>();
    Queue<String> names = new ConcurrentLinkedQueue<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            names.add(job.properties().getProperty("spark.job.description", ""));
          }

          @Override
          public void onOtherEvent(SparkListenerEvent event) {
            if (event instanceof SparkListenerSQLExecutionStart query) {
              addNodes(query.sparkPlanInfo(), plans);
            }
          }
        };
    SparkContext context = Cli.spark().sparkContext();
    context.addSparkListener(listener);
    try {
      library().with("valuation.assets", SOLAR).with("valuation.models", "gaussian").value();
      context.listenerBus().waitUntilEmpty();
    } finally {
      context.removeSparkListener(listener);
    }
    assertThat(plans)
        .anyMatch(
            node ->
                node.matches(
                    "ObjectHashAggregate.keys=.asset#\\d+, month#\\d+, period#.*collect_list.hours.*collect_list.sums.*"));

    assertThat(names).anyMatch(name -> name.startsWith("Fairwatt: Simulating"));
  }

  private static void addNodes(SparkPlanInfo plan, Queue<String> nodes) {
    nodes.add(plan.simpleString());
    JavaConverters.seqAsJavaList(plan.children()).forEach(child -> addNodes(child, nodes));
  }

  @Test
  void sparksSeasonalSumsAreThoseOfPlainJava() {
    Dataset<Row> hours =
        cli.table("hourly_history").where("asset = 'demo-mesa-wind'").repartition(5);
    History history =
        Hours.join(DriverPool.of(hours, 1).collectAsList().stream().map(DriverPool::hours).toList())
            .history();
    List<SeasonalSum> sums =
        DriverPool.of(hours, 2).collectAsList().stream()
            .flatMap(pool -> pool.sums().stream())
            .toList();
    Asset asset = new Asset("demo-mesa-wind", Fixtures.ERCOT, Technology.WIND, null);
    Seasons whole = Seasons.of(asset, history);
    Seasons grouped = Seasons.of(asset, history, sums, whole.pools());
    assertThat(sums).hasSizeGreaterThan(24);
    assertThat(grouped.means()).isEqualTo(whole.means());
    assertThat(grouped.mwh()).isEqualTo(whole.mwh());
  }

  @Test
  void theSketchIsOffByLessThanTheSimulationAndSaysThatItWasUsed() {
    String sketch =
        library()
            .with("valuation.models", "bootstrap")
            .with("valuation.quantile-method", "approximate")
            .value()
            .runId();
    var exact =
        cli.table("fair_prices")
            .where("run_id = '" + demoRun + "'")
            .selectExpr("asset", "model", "policy", "product", "level", "price AS exact");
    assertThat(
            cli.table("fair_prices")
                .where("run_id = '" + sketch + "'")
                .join(exact, new String[] {"asset", "model", "policy", "product", "level"})
                .collectAsList())
        .hasSize(108)
        .allSatisfy(
            row -> {
              assertThat(row.<String>getAs("quantile_method")).isEqualTo("approximate");
              assertThat(row.<Double>getAs("price"))
                  .isCloseTo(
                      row.<Double>getAs("exact"), within(row.<Double>getAs("std_error") / 3));
            });
  }

  @Test
  void pricesAreQuantilesOfTheStoredScenarios() {
    String series =
        "asset = '"
            + SOLAR
            + "' AND model = 'hourly' AND policy = 'no_take' AND product = 'da_busbar'";
    double quantile =
        cli.table("scenarios")
            .where("run_id = '" + demoRun + "' AND " + series)
            .selectExpr("explode(prices) AS price")
            .selectExpr("percentile(price, 0.9)")
            .head()
            .getDouble(0);
    assertThat(sum("fair_prices", series + " AND level = 0.9", "price"))
        .isCloseTo(quantile, within(1e-9));
  }

  @Test
  void sensitivitiesUseCommonRandomNumbers() {
    // With multiplicative shocks, every simulated hub price is proportional to the forwards.
    String series =
        "asset = 'demo-mesa-wind' AND model = 'bootstrap' AND policy = 'take_all' AND product = 'rt_hub'";
    double price = sum("fair_prices", series + " AND level = 0.75", "price");
    assertThat(sum("sensitivities", series + " AND shock = 'forwards_up'", "price"))
        .isCloseTo(1.1 * price, within(1e-9));
    assertThat(sum("sensitivities", series + " AND shock = 'basis_up'", "price_change")).isZero();
    assertThat(sum("sensitivities", series + " AND shock = 'volatility_up'", "price_change"))
        .isPositive();
  }

  @Test
  void thePortfolioIsTheSumOfItsAssetsAndSaferThanThey() {
    String assets = "policy = 'no_take' AND asset LIKE 'demo%'";
    String portfolio = "policy = 'no_take' AND asset = '(portfolio)'";
    String term = " AND measure = 'revenue' AND year IS NULL";
    assertThat(sum("revenue_risk", assets + term, "mean"))
        .isCloseTo(sum("revenue_risk", portfolio + term, "mean"), within(0.1));
    assertThat(sum("risk_shares", assets, "tail_revenue"))
        .isCloseTo(sum("revenue_risk", portfolio + term, "cvar"), within(0.1));
    assertThat(sum("risk_shares", assets, "tail_share")).isCloseTo(1, within(1e-6));
    assertThat(sum("risk_shares", portfolio, "diversification_benefit")).isPositive();
  }

  @Test
  void theDemoPassesItsValidations() {
    assertThat(rows("validation", demoRun, "true"))
        .hasSize(3 * 6)
        .allMatch(row -> row.getAs("status").equals("pass"));
  }

  @Test
  void theLibraryNamesABadSetting() {
    assertThatThrownBy(() -> library().with("valuation.simulation", "5").value())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("valuation.simulations");
  }
}
