package io.fairwatt.model.offtake.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.PowerCurve;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ScenarioSourceTest {
  private static final RandomStreams RANDOM = RandomStreams.seeded(1);

  /** Each hour spells its own clock: output is the hour ending, and prices are the day and year. */
  private static final PlantHours CLOCK =
      Fixtures.hours(
          Fixtures.plant(
              2022,
              2024,
              at -> new double[] {at.getHour() + 1, 0, 0, at.getYear(), at.getDayOfYear()},
              List.of()));

  private static final ScenarioSource HISTORY = ScenarioSource.SourceKind.HISTORY.of(CLOCK);

  @Test
  void anHourDrawsFromOneHourAndFifteenDaysAround() {
    HourScenarios hour = HISTORY.hour(LocalDate.of(2025, 1, 20), 8, 1000, RANDOM);
    assertThat(hour.size()).isEqualTo(3 * 3 * 31);
    assertThat(hour.genMwh()).containsOnly(7, 8, 9);
    assertThat(Arrays.stream(hour.da()).summaryStatistics())
        .satisfies(days -> assertThat(days.getMin()).isEqualTo(5))
        .satisfies(days -> assertThat(days.getMax()).isEqualTo(35));
    assertThat(HISTORY.hour(LocalDate.of(2025, 1, 1), 8, 1000, RANDOM).da()).contains(351, 16);
    assertThat(HISTORY.hour(LocalDate.of(2025, 1, 20), 8, 50, RANDOM).size()).isEqualTo(50);
  }

  @Test
  void theHeldOutYearIsNotInItsOwnPast() {
    assertThat(HeldOutYear.latest(CLOCK)).hasValue(2024);
    assertThat(HeldOutYear.latest(CLOCK.before(2023))).isEmpty();
    assertThat(CLOCK.before(2024).hours().rt()).containsOnly(2022, 2023);
    assertThat(new HeldOutYear(CLOCK, 2024).actual(SpotPrice.WEIGHTED).whole().genMwh()[0])
        .as("spring loses hour ending 3 and autumn repeats hour ending 2")
        .isCloseTo(366 * 300 - 3 + 2, within(1e-6));
  }

  @Test
  void aSeasonWithoutHistoryIsBadInput() {
    ScenarioSource winter =
        ScenarioSource.SourceKind.HISTORY.of(
            CLOCK.between(LocalDate.of(2022, 1, 1), LocalDate.of(2022, 3, 1)));
    assertThatThrownBy(() -> winter.hour(LocalDate.of(2025, 7, 4), 1, 10, RANDOM))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("test has 0 hours", "4 July");
  }

  @Test
  void fittedPricesKeepTheSeasonsMoments() {
    LocalDate date = LocalDate.of(2025, 1, 20);
    HourScenarios fitted = ScenarioSource.SourceKind.FITTED.of(CLOCK).hour(date, 8, 40_000, RANDOM);
    assertThat(Statistics.mean(fitted.da())).isCloseTo(20, within(0.15));
    assertThat(Statistics.standardDeviation(fitted.da()))
        .isCloseTo(Math.sqrt((31 * 31 - 1) / 12.0), withinPercentage(1.5));
  }

  @Test
  void theWeibullFitRecoversItsParameters() {
    double[] speeds =
        new Random(3)
            .doubles(50_000)
            .map(u -> u < 0.1 ? 0 : 8 * Math.pow(-Math.log((u - 0.1) / 0.9), 1 / 2.2))
            .toArray();
    WindDistribution fit = WindDistribution.fit(speeds);
    assertThat(fit.shape()).isCloseTo(2.2, withinPercentage(1.5));
    assertThat(fit.scaleMps()).isCloseTo(8, withinPercentage(1));
    assertThat(fit.quantile(0.05)).isZero();
    assertThat(fit.quantile(0.55))
        .isCloseTo(8 * Math.pow(Math.log(2), 1 / 2.2), withinPercentage(1));
  }

  @Test
  void windIsRaisedToTheHubAndReadOffTheCurve() {
    assertThat(WindFarm.logLawShear(10, 100, 0.1)).isCloseTo(1.5, within(1e-12));
    assertThat(WindFarm.powerLawShear(5, 80, 0.25)).isCloseTo(2, within(1e-12));
    WindFarm farm =
        new WindFarm(new PowerCurve(new double[] {3, 13, 25}, new double[] {0, 2, 2}), 2, 10);
    assertThat(Arrays.stream(new double[] {1, 4, 12, 13}).map(farm::outputMw).toArray())
        .containsExactly(0, 10, 20, 0);
  }
}
