package io.fairwatt.model.valuation.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.QuantileMethod;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.ValuationModel;
import io.fairwatt.model.valuation.gaussian.GaussianModel;
import io.fairwatt.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ModelsTest {
  private static final List<ModelName> CAPTURE = List.of(ModelName.BOOTSTRAP, ModelName.HOURLY);
  private static final Terms TERMS = Fixtures.terms(2026, Denominator.INCLUSIVE);
  private static final Plan PLAN = Plan.of(Fixtures.plant("mesa", 1), TERMS);

  @Property(seed = "1", tries = 8)
  void noTakeIsNeverBelowTakeAll(@ForAll long seed, @ForAll Denominator denominator) {
    Plan plan = Plan.of(Fixtures.plant("mesa", seed), Fixtures.terms(2026, denominator));
    for (ModelName name : CAPTURE) {
      List<Series> series = Models.of(name, plan, Fixtures.hourly(0, 0.2)).simulate(0, 100);
      for (Product product : Product.values()) {
        double[] takeAll = Fixtures.values(series, SeriesKey.price(Policy.TAKE_ALL, product));
        double[] noTake = Fixtures.values(series, SeriesKey.price(Policy.NO_TAKE, product));
        assertThat(IntStream.range(0, 100)).allMatch(s -> noTake[s] >= takeAll[s]);
      }
    }
  }

  @Property(seed = "2", tries = 10)
  void constantPricesComeBackUnchanged(
      @ForAll @DoubleRange(min = 0, max = 500) double price, @ForAll ModelName name) {
    Plant plant =
        Fixtures.plant(
            2023,
            2023,
            time -> new double[] {time.getHour(), price, price, price, price},
            Fixtures.flatForwards(price, price));
    assertThat(
            Models.of(name, Plan.of(plant, TERMS), Fixtures.hourly(Fixtures.STEADY)).simulate(0, 3))
        .filteredOn(series -> series.key().measure().name().endsWith("PRICE"))
        .isNotEmpty()
        .allSatisfy(
            series ->
                assertThat(series.values())
                    .containsExactly(new double[] {price, price, price}, within(1e-8)));
  }

  @Property(seed = "3", tries = 12)
  void anySplitOfTheSimulationsGivesTheSameBits(
      @ForAll @IntRange(min = 1, max = 99) int cut, @ForAll ModelName name) {
    ValuationModel model = Models.of(name, PLAN, Fixtures.hourly(-5, 0.2));
    List<Series> rest = model.simulate(cut, 100 - cut);
    for (Series whole : model.simulate(0, 100)) {
      assertThat(Fixtures.values(rest, whole.key()))
          .isEqualTo(Arrays.copyOfRange(whole.values(), cut, 100));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BOOTSTRAP", "HOURLY"})
  void theExpectedPriceIsTheMeanOfTheSimulations(ModelName name) {
    CaptureModel model = (CaptureModel) Models.of(name, PLAN, Fixtures.hourly(0, 0.2));
    double[] prices =
        Fixtures.values(
            model.simulate(0, 10_000), SeriesKey.price(Policy.TAKE_ALL, Product.DMB_BUSBAR));
    assertThat(Statistics.mean(prices))
        .isCloseTo(
            model.expectedPrice(Product.DMB_BUSBAR),
            within(4 * Statistics.standardDeviation(prices) / 100));
  }

  @Test
  void explainsAPriceStepByStep() {
    assertThat(new ExpectedPrices(50, 48, 41, -3, 37, 0).explain(44, 2).values())
        .containsExactly(50.0, -2.0, -4.0, -3.0, -4.0, 2.0, 5.0);
  }

  @Test
  void theGaussianPriceIsTheForwardPlusTheHourlyDeviation() {
    Plant plant =
        Fixtures.plant(
            2023,
            2023,
            time -> new double[] {1, time.getHour() % 2 * 40, 0, 0, 0},
            Fixtures.flatForwards(50, 50));
    Plan plan = Plan.of(plant, TERMS);
    Probabilities kept = Probabilities.of(List.of(0.75), 20_000, 0.95);
    GaussianPrices prices =
        new GaussianPrices(
            GaussianModel.weights(plan),
            new GaussianModel(plan)
                .simulate(0, 20_000).stream()
                    .map(series -> kept.summarise(series.values()))
                    .toList());
    double peakShare = 254 * 16 / 8760.0;
    assertThat(prices.price(0.75))
        .isCloseTo(
            50 + 0.67449 * 20 * (peakShare + 0.7 * (1 - peakShare)),
            within(4 * prices.standardError(0.75)));
  }

  @Test
  void aQuantilesStandardErrorIsThatOfTheory() {
    Random random = new Random(1);
    Distribution normal =
        Probabilities.of(List.of(0.75), 100_000, 0.95)
            .summarise(DoubleStream.generate(random::nextGaussian).limit(100_000).toArray());
    // The normal density at its upper quartile is 0.3178.
    assertThat(normal.standardError(0.75))
        .isCloseTo(Math.sqrt(0.75 * 0.25 / 100_000) / 0.3178, withinPercentage(8));
  }

  @ParameterizedTest
  @CsvSource({
    "5000,0.9,EXACT",
    "1000000,0.9,APPROXIMATE",
    "1000000,0.999,EXACT",
    "10000000,0.9,EXACT"
  })
  void sketchesOnlyLargeSamplesWhoseOwnErrorIsLarger(
      int simulations, double level, QuantileMethod method) {
    assertThat(Probabilities.choose(QuantileMethod.AUTO, List.of(level), simulations))
        .isEqualTo(method);
  }

  @Test
  void walkingForwardNeverSeesALaterYear() {
    Plant plant =
        Fixtures.plant(
            2022,
            2024,
            time -> new double[] {1, 30, 30, 30 - 2 * (time.getYear() - 2021), 30},
            List.of());
    // The basis is -2, -4 and -6 in the three years.
    assertThat(predicted(plant, Backtest.Mode.WALK_FORWARD)).isCloseTo(28, within(1e-9));
    assertThat(predicted(plant, Backtest.Mode.LEAVE_ONE_OUT)).isCloseTo(26, within(0.02));
  }

  private static double predicted(Plant plant, Backtest.Mode mode) {
    Backtest.Prediction outcome =
        new Backtest(
                mode, 1, Backtest.KnownAverages.BOTH, false, TERMS, Fixtures.hourly(0, 0.2), 2000)
            .run(plant, 2023, List.of(ModelName.BOOTSTRAP))
            .get(Product.RT_BUSBAR.ordinal());
    assertThat(outcome.actual()).isCloseTo(26, within(1e-9));
    return outcome.predicted();
  }
}
