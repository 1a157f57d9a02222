package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.model.finance.BatteryOutlook;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A hub has one price, a node one basis, and no figure depends on what it cannot depend on. */
class OneMarketTest {
  private static final Terms TERMS = Fixtures.terms(2027, Denominator.INCLUSIVE);
  private static final HourlyTerms HOURLY = Fixtures.hourly("");
  private static final Plant WIND = Fixtures.plant("wind", 3);

  /** At the wind farm's hub and node, with the last of its three years. */
  private static final Plant SOLAR =
      new Plant(
          new Asset("solar", Fixtures.ERCOT, Technology.SOLAR, 100.0),
          changed(
                  WIND.history(),
                  Quantity.GEN,
                  SyntheticPlants.generate("solar", Fixtures.ERCOT, Technology.SOLAR, 2022, 2024, 3)
                      .history()
                      .series(Quantity.GEN))
              .inYears(year -> year == 2024),
          WIND.forwards(),
          WIND.history());

  @Test
  void aYoungerSolarPlantHasTheWindFarmsHubPricesWhateverIsAssumedOfItsSales() {
    HourlyTerms stated =
        Fixtures.hourly("capture-drift.wind = -0.05, capture-rates.solar { 2026 = 0.6 }");
    double[] prices = prices(scenarios(WIND, HOURLY), Product.DMB_HUB);

    assertThat(prices(scenarios(SOLAR, HOURLY), Product.DMB_HUB)).isEqualTo(prices);
    assertThat(prices(scenarios(SOLAR, stated), Product.DMB_HUB)).isEqualTo(prices);
    assertThat(prices(scenarios(WIND, stated), Product.DMB_HUB)).isEqualTo(prices);
  }

  @Test
  void aBatteryEarnsTheSameBesideSolarAsBesideWind() {
    BatteryProject battery = BatterySettings.of(SettingsLoader.load(ConfigFactory.empty()));
    List<double[]> revenues =
        Stream.of(WIND, SOLAR)
            .map(
                plant ->
                    new BatteryOutlook(
                            scenarios(atNode(plant), HOURLY),
                            battery,
                            new SiteTerms(1e4, true, Product.RT_BUSBAR))
                        .simulate(0, 2)
                        .get(1)
                        .revenue())
            .toList();

    assertThat(revenues.get(0)[1]).isPositive();
    assertThat(revenues.get(1)).containsExactly(revenues.get(0), within(1.0));
    assertThat(prices(scenarios(atNode(SOLAR), HOURLY), Product.RT_BUSBAR))
        .isEqualTo(prices(scenarios(atNode(WIND), HOURLY), Product.RT_BUSBAR));
  }

  @Test
  void middayPricesDriftDownAtTheHubForEveryPlant() {
    Strip midday =
        new Strip(
            1,
            30,
            Strip.VolumeProfile.BY_HOUR,
            IntStream.rangeClosed(1, 24).mapToObj(hour -> hour == 14 ? 1.0 : 0).toList());
    ToDoubleFunction<String> price =
        drift ->
            scenarios(WIND, Fixtures.hourly("capture-drift.solar = " + drift))
                    .months()
                    .get(17)
                    .expectedValue(midday, Product.DA_HUB)
                / 30;
    double level = scenarios(WIND, HOURLY).months().get(17).baseload(Product.DA_HUB);

    // June 2027 is 25/7 years from the weighted history, and noon falls more than a solar plant's
    // mean.
    assertThat(price.applyAsDouble("0") - price.applyAsDouble("-0.02"))
        .isBetween(0.02 * 25 / 7 * level, 2 * 0.02 * 25 / 7 * level);
  }

  /** Real-time prices for so many of the last days. */
  @ParameterizedTest
  @ValueSource(ints = {1096, 1060, 400})
  void loadingRealTimePricesChangesNoDayAheadFigure(int days) {
    History both = WIND.history().inYears(year -> true);
    for (Quantity series : List.of(Quantity.RT_HUB, Quantity.RT_BUSBAR)) {
      Arrays.fill(both.series(series), 0, both.size() - 24 * days, Double.NaN);
    }
    History dayAhead = both.keeping(List.of(Quantity.DA_HUB, Quantity.DA_BUSBAR));

    for (Product product : List.of(Product.DA_HUB, Product.DA_BUSBAR)) {
      for (Policy policy : Policy.values()) {
        SeriesKey key = SeriesKey.price(policy, product);
        assertThat(simulated(withHistory(both), key, 50))
            .isEqualTo(simulated(withHistory(dayAhead), key, 50));
      }
    }
  }

  @Test
  void twoHalvesOfAPlantEarnWhatTheWholeDoesInEverySimulation() {
    SeriesKey revenue = new SeriesKey(Measure.REVENUE, Policy.NO_TAKE, Product.RT_BUSBAR, 0);
    History half =
        changed(
            WIND.history(), Quantity.GEN, Vectors.times(0.5, WIND.history().series(Quantity.GEN)));
    double[] sum = new double[200];
    for (String name : List.of("east", "west")) {
      Asset asset = new Asset(name, Fixtures.ERCOT, Technology.WIND, 50.0);
      Vectors.add(sum, 1, simulated(new Plant(asset, half, WIND.forwards()), revenue, 200));
    }

    assertThat(sum).containsExactly(simulated(WIND, revenue, 200), within(1e-4));
  }

  @Test
  void twoNodesHaveBasisRisksOfTheirOwn() {
    Function<Plant, double[]> basis =
        plant -> scenarios(plant, HOURLY).draws(0, 2000).get(5).basis();

    assertThat(Statistics.correlation(basis.apply(WIND), basis.apply(Fixtures.plant("other", 3))))
        .isCloseTo(0, within(0.08));
  }

  @Test
  void oneMoreHourOnNewYearsDayMovesRevenueByLessThanThatHoursShareOfAMonth() {
    History longer =
        SyntheticPlants.generate("wind", Fixtures.ERCOT, Technology.WIND, 2022, 2025, 3).history();
    SeriesKey revenue = new SeriesKey(Measure.REVENUE, Policy.NO_TAKE, Product.RT_BUSBAR, 0);
    double[] means =
        IntStream.of(0, 1)
            .mapToObj(
                more -> longer.select(IntStream.range(0, WIND.history().size() + more).toArray()))
            .mapToDouble(history -> Statistics.mean(simulated(withHistory(history), revenue, 500)))
            .toArray();

    // January is about a twelfth of the revenue, and the hour is one of its 744.
    assertThat(means[1]).isCloseTo(means[0], within(means[0] / 12 / 744));
  }

  @Test
  void aPlantThatLacksItsHubsLastYearsKeepsWhatItsOutputTellsOfPrices() {
    History first = WIND.history().inYears(year -> year == 2022);
    HourlyTerms steady = Fixtures.hourly(Fixtures.STEADY);
    HourlyModel model =
        new HourlyModel(
            Plan.of(new Plant(WIND.asset(), first, WIND.forwards(), WIND.history()), TERMS),
            steady);
    double rate =
        CaptureRates.byYear(WIND.history(), Product.RT_HUB, 0).values().stream()
            .mapToDouble(each -> each)
            .average()
            .orElseThrow();

    // The hub's prices fall in good wind, alike in every year. Output drawn blindly would capture
    // 100%.
    assertThat(rate).isLessThan(0.9);
    assertThat(model.captureRates().get(2026)).isCloseTo(rate, within(0.03));
    assertThat(
            Statistics.mean(
                Fixtures.values(
                    model.simulate(0, 500), SeriesKey.price(Policy.TAKE_ALL, Product.RT_BUSBAR))))
        .isCloseTo(
            new HourlyModel(Plan.of(withHistory(first), TERMS), steady)
                .expectedPrice(Product.RT_BUSBAR),
            withinPercentage(0.5));
  }

  private static HourlyScenarios scenarios(Plant plant, HourlyTerms hourly) {
    return new HourlyScenarios(Plan.of(plant, TERMS), hourly);
  }

  private static double[] prices(HourlyScenarios scenarios, Product product) {
    return HourlyModelTest.hours(scenarios, scenarios.draws(4, 2), 1).stream()
        .flatMapToDouble(block -> Arrays.stream(block.price(product)))
        .toArray();
  }

  private static double[] simulated(Plant plant, SeriesKey key, int count) {
    Plan plan = new AuctionPlans(plant, Plan.of(plant, TERMS)).of(key.product());
    return Fixtures.values(new HourlyModel(plan, HOURLY).simulate(0, count), key);
  }

  private static Plant withHistory(History history) {
    return new Plant(WIND.asset(), history, WIND.forwards());
  }

  private static Plant atNode(Plant plant) {
    Asset asset = plant.asset();
    return new Plant(
        new Asset(asset.name(), asset.market(), asset.technology(), 100.0, "HUB", "NODE"),
        plant.history(),
        plant.forwards(),
        plant.hubHistory());
  }

  private static History changed(History history, Quantity quantity, double[] series) {
    double[][] values = history.values().clone();
    values[quantity.ordinal()] = series;
    return history.with(values);
  }
}
