package io.fairwatt.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.files.asset.AssetFiles;
import io.fairwatt.files.asset.PlantParts;
import io.fairwatt.files.prices.PriceFile;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.load.PriceSettings;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.IntervalPrices;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.PriceShape;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.storage.TradingRules;
import io.fairwatt.testing.Fixtures;
import io.fairwatt.testing.Reference;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The models on ERCOT's real workbooks, against a linear program solved by HiGHS. */
class ErcotHubsTest {
  private static final Settings SETTINGS = SettingsLoader.load(ConfigFactory.empty());
  private static final Map<String, IntervalPrices> HUBS = new HashMap<>();

  @BeforeAll
  static void read() {
    PriceOptions options = PriceSettings.of(SETTINGS);
    Market ercot = options.markets().require("ERCOT", "");
    int first = ercot.firstHour(LocalDate.of(2021, 1, 1));

    for (int year = 2021; year <= 2024; year++) {
      Path book =
          Reference.file(
              "data/prices/ercot/rpt.00013060.0000000000000000.DAMLZHBSPP_" + year + ".xlsx");
      Datasets.drain(
              new PriceFile(
                      new TableFiles(new FileStore(Map.of()), IngestSettings.readOptions(SETTINGS)),
                      options,
                      book.toString())
                  ::next)
          .forEachRemaining(
              day ->
                  HUBS.put(
                      day.node(),
                      HUBS.computeIfAbsent(
                              day.node(), unused -> IntervalPrices.empty(first, 4 * 8784, 1))
                          .overwrittenBy(
                              day.prices(),
                              (start, held, offered) -> {
                                throw new AssertionError(start);
                              })));
    }
  }

  @Test
  void theRealPlantsGenerationAndItsHubGiveTheWorkbooksPrices() {
    Hours workbook = AssetFiles.workbook().get("ERCOT");
    double[][] generationAlone = new double[Quantity.COUNT][workbook.size()];
    Arrays.stream(generationAlone).forEach(series -> Arrays.fill(series, Double.NaN));
    generationAlone[Quantity.GEN.ordinal()] = workbook.history().series(Quantity.GEN);
    IntervalPrices south = HUBS.get("HB_SOUTH");
    Hours completed =
        new PlantParts(
                List.of(
                    new PlantParts.PriceSeries(
                        Quantity.DA_HUB, south.firstEpochHour(), south.prices())),
                new double[0])
            .complete(
                new Asset("ERCOT", Fixtures.ERCOT, Technology.WIND, null),
                new Hours(workbook.history().with(generationAlone), workbook.marks()),
                warning -> {});
    assertThat(completed.history().series(Quantity.DA_HUB))
        .hasSize(26_304)
        .containsExactly(workbook.history().series(Quantity.DA_HUB), within(1e-9));
  }

  @Test
  void publishedAndOptimalMatchTheReference() {
    int first = HUBS.get("HB_SOUTH").firstEpochHour();
    Timeline period =
        Timeline.ofDays(Fixtures.ERCOT, LocalDate.of(2021, 3, 1), LocalDate.of(2024, 9, 30));
    TradingRules free = BatterySettings.of(SETTINGS).strategy();
    TradingRules worn = BatterySettings.of(SETTINGS.with("storage.wear-cost", 10)).strategy();
    Map<String, Double> thesis =
        Map.of(
            "HB_WEST",
            90_497.0,
            "HB_HOUSTON",
            87_505.0,
            "HB_NORTH",
            85_290.0,
            "HB_SOUTH",
            81_906.0);
    assertThat(Reference.expected("storage_hubs"))
        .hasSize(4)
        .allSatisfy(
            expected -> {
              int from = period.epochHour(0) - first;
              NodePrices prices =
                  new NodePrices(
                      period,
                      Arrays.copyOfRange(
                          Objects.requireNonNull(HUBS.get(expected.get("node"))).prices(),
                          from,
                          from + period.hours()),
                      null);
              Map<String, Double> found =
                  Map.of(
                      "hours", (double) free.earnings(Dispatch.OPTIMAL, prices).hours(),
                      "mean_price", new PriceShape(prices.traded(), period).meanPrice(),
                      "published_one_cycle_per_mw_year",
                          free.withOneCycle(Dispatch.WINDOWS, prices)
                              .earnings(Dispatch.PUBLISHED, prices)
                              .revenuePerMwYear(),
                      "published_seasonal_per_mw_year",
                          free.earnings(Dispatch.PUBLISHED, prices).revenuePerMwYear(),
                      "optimal_margin_per_mw_wear_0",
                          free.earnings(Dispatch.OPTIMAL, prices).marginPerMw(),
                      "optimal_margin_per_mw_wear_10",
                          worn.earnings(Dispatch.OPTIMAL, prices).marginPerMw());
              found.forEach(
                  (column, value) ->
                      assertThat(value)
                          .as(column)
                          .isCloseTo(Double.valueOf(expected.get(column)), withinPercentage(1e-7)));
              assertThat(found.get("published_seasonal_per_mw_year"))
                  .isCloseTo(thesis.get(expected.get("node")), withinPercentage(1));
            });
  }
}
