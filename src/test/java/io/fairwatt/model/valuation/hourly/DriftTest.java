package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.SyntheticPlants;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** How the history's shape is carried into the term, on plants whose right answers are plain. */
class DriftTest {
  /** Makes 3 MW and 1 MW in turn, and earns a given share of each year's level. */
  private static Plant plant(
      int firstYear, IntToDoubleFunction level, IntToDoubleFunction rate, double forward) {
    return Fixtures.plant(
        firstYear,
        2025,
        time -> {
          boolean high = time.getHour() % 2 == 0;
          double swing = 2 * (1 - rate.applyAsDouble(time.getYear()));
          double price = level.applyAsDouble(time.getYear()) * (high ? 1 - swing : 1 + swing);
          return new double[] {high ? 3 : 1, price, price, price - 10, price - 10};
        },
        Fixtures.flatForwards(forward, forward));
  }

  private static HourlyModel model(Plant plant, int lastYear, String settings) {
    return new HourlyModel(
        Plan.of(plant, Fixtures.terms(lastYear, Denominator.INCLUSIVE)),
        Fixtures.hourly(Fixtures.STEADY + "\n" + settings));
  }

  private static double[] term(HourlyModel model, Measure measure, Policy policy) {
    return Fixtures.values(
        model.simulate(0, 2000), new SeriesKey(measure, policy, Product.RT_BUSBAR, 0));
  }

  @Test
  void aCrisisYearAndACheapOneTeachTheSameShape() {
    Plant plant = plant(2023, year -> year == 2025 ? 900 : 40, year -> 0.8, 40);
    // In strict proportion, but for the fiftieth of the level that keeps a scale above zero.
    assertThat(model(plant, 2026, "spike-weight = 1").captureRates().get(2026))
        .isCloseTo(0.8, within(0.003));
    // The crisis counts 4 in 7, and its shape of 180 is measured against 0.25 x 40 + 0.75 x 900.
    assertThat(model(plant, 2026, "spike-weight = 0.75").captureRates().get(2026))
        .isCloseTo(1 - (3 * 0.2 + 4 * 180 / 685.0) / 7, within(0.002));
  }

  @Test
  void shapeGrowsLessThanTheLevel() {
    HourlyModel doubled =
        model(plant(2025, year -> 40, year -> 0.8, 80), 2026, "spike-weight = 0.65");
    assertThat(doubled.expectedPrice(Product.RT_HUB)).isCloseTo(80 - 8 * 1.65, within(0.02));
  }

  @Test
  void theTrendIsShrunkTowardsTheUsualDriftAndCarriedForward() {
    Plant plant = plant(2023, year -> 40, year -> 0.9 - 0.04 * (year - 2023), 40);
    // With weights 1/4, 1/2 and 1, the years centre on 2024 + 3/7 and their spread is 13/14.
    double drift = (-0.04 * 13 / 14 - 0.01 * 2) / (13 / 14.0 + 2);
    assertThat(model(plant, 2026, "capture-drift = auto").captureRates().get(2026))
        .isCloseTo(0.86 - 0.04 * 3 / 7 + drift * 11 / 7, within(0.002));
  }

  @Test
  void aGivenDriftIsAShareOfTheLevelAYearAndFadesOverALongTerm() {
    Plant plant = plant(2025, year -> 40, year -> 0.8, 60);
    Map<Integer, Double> still = model(plant, 2045, "").captureRates();
    Map<Integer, Double> rates =
        model(plant, 2045, "capture-drift { solar = 0.1, wind = -0.02 }").captureRates();
    assertThat(rates.get(2026) - still.get(2026)).isCloseTo(-0.02, within(0.0002));
    assertThat(rates.get(2045) - rates.get(2044)).isBetween(-0.003, 0.0);
    assertThat(
            model(plant, 2045, "capture-drift { wind = 0, test = -0.2 }").captureRates().get(2045))
        .isBetween(0.4, 0.5);
  }

  @Test
  void solarsDriftSendsMoreHoursBelowZero() {
    Plant plant =
        SyntheticPlants.withForwards(
            SyntheticPlants.generate("sun", Fixtures.ERCOT, Technology.SOLAR, 2022, 2024, 3),
            2026,
            2027);
    assertThat(
            Statistics.mean(
                term(
                    model(plant, 2027, "capture-drift = -0.03"),
                    Measure.LOST_VOLUME,
                    Policy.NO_TAKE)))
        .isGreaterThan(
            1.2
                * Statistics.mean(
                    term(model(plant, 2027, ""), Measure.LOST_VOLUME, Policy.NO_TAKE)));
  }

  @Test
  void givenCaptureRatesAreThoseOfTheSimulatedHours() {
    HourlyModel model =
        model(Fixtures.plant("mesa", 3), 2029, "capture-rates { mesa { 2026 = 0.7, 2028 = 0.6 } }");
    List<Series> series = model.simulate(0, 500);
    Map.of(2026, 0.7, 2027, 0.65, 2028, 0.6, 2029, 0.6)
        .forEach(
            (year, rate) -> {
              assertThat(model.captureRates().get(year)).isCloseTo(rate, within(1e-9));
              assertThat(
                      Statistics.mean(
                          Fixtures.values(
                              series,
                              new SeriesKey(
                                  Measure.CAPTURE_RATE, Policy.TAKE_ALL, Product.RT_HUB, year))))
                  .isCloseTo(rate, within(0.003));
            });
  }

  @Test
  void volumeBasisAndCaptureRiskLastThroughAYear() {
    Plant plant = plant(2022, year -> 40, year -> 0.8, 40);
    double[] mwh =
        term(model(plant, 2030, "volume-risk.wind = 0.06"), Measure.VOLUME, Policy.TAKE_ALL);
    // Five years of weather, and the error in a mean of four.
    assertThat(Statistics.standardDeviation(mwh) / Statistics.mean(mwh))
        .isCloseTo(0.06 * Math.sqrt(1 / 5.0 + 1 / 4.0), withinPercentage(6));
    assertThat(
            Statistics.standardDeviation(
                term(model(plant, 2026, "basis-risk.year = 0.3"), Measure.PRICE, Policy.TAKE_ALL)))
        .isCloseTo(0.3 * 10, withinPercentage(6));
    // The history's weighted centre lies 26/15 years before 2026.
    assertThat(
            Statistics.standardDeviation(
                term(
                    model(plant, 2026, "capture-risk.trend = 0.02"),
                    Measure.PRICE,
                    Policy.TAKE_ALL)))
        .isCloseTo(0.02 * 26 / 15 * 40, withinPercentage(6));
  }

  @Test
  void aCreditIsBookedOnWhatIsDeliveredUntilItEnds() {
    // At the busbar 3 MW earn -6 and 1 MW earns 66.
    Plant plant = plant(2025, year -> 40, year -> 0.55, 40);
    HourlyModel none = model(plant, 2027, "");
    HourlyModel credited = model(plant, 2027, "credit { price = 20, end = 2026-12 }");
    List<Series> series = credited.simulate(0, 5);
    for (int year : new int[] {2026, 2027}) {
      double revenue =
          Fixtures.values(
              series, new SeriesKey(Measure.REVENUE, Policy.NO_TAKE, Product.RT_BUSBAR, year))[0];
      double mwh =
          Fixtures.values(
              series, new SeriesKey(Measure.VOLUME, Policy.TAKE_ALL, Product.RT_BUSBAR, year))[0];
      assertThat(revenue / mwh)
          .isCloseTo(year == 2026 ? (3 * 14 + 86) / 4.0 : 66 / 4.0, within(0.05));
    }
    assertThat(term(none, Measure.PRICE, Policy.NO_TAKE)[0]).isCloseTo(66 / 4.0, within(0.05));
    assertThat(term(none, Measure.DELIVERED_PRICE, Policy.NO_TAKE)[0]).isCloseTo(66, within(0.05));
    assertThat(term(model(plant, 2026, "floor-price = -20"), Measure.PRICE, Policy.NO_TAKE)[0])
        .isCloseTo(32, within(0.05));
    assertThat(
            term(
                model(plant, 2026, "credit { price = 20, bundled = false }"),
                Measure.PRICE,
                Policy.NO_TAKE)[0])
        .isCloseTo(12, within(0.05));
  }
}
