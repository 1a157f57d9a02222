package io.fairwatt.model.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static Plan plan(List<ForwardQuote> forwards) {
    return Plan.of(
        Fixtures.plant(2023, 2024, time -> new double[] {2, 30, 34, 25, 31}, forwards),
        Fixtures.terms(2030, Denominator.INCLUSIVE));
  }

  @Test
  void degradesTheAverageHistoryYearFromItsLastYear() {
    // January has 21 working days in 2023 and 22 in 2024.
    assertThat(plan(List.of()).subperiod(12, Period.PEAK).mwh())
        .isCloseTo(2 * 16 * 21.5 * Math.pow(0.993, 3), within(1e-9));
  }

  @Test
  void discountsBothPeriodsOfAMonthAtItsEnd() {
    Plan plan = plan(List.of());
    assertThat(plan.subperiod(11, Period.OFFPEAK).discountFactor())
        .isCloseTo(1 / 1.07, within(1e-12));
    assertThat(plan.subperiod(59, Period.PEAK).discountFactor())
        .isCloseTo(Math.pow(1.07, -5), within(1e-12));
  }

  @Test
  void takesTheSeasonalMeanWhereAForwardIsMissing() {
    Plan plan = plan(Fixtures.flatForwards(50, 20).subList(0, 2));
    assertThat(plan.subperiod(0, Period.PEAK))
        .extracting("rtAnchor", "daAnchor", "quoted")
        .containsExactly(50.0, 50.0, true);
    assertThat(plan.subperiod(1, Period.PEAK))
        .extracting("rtAnchor", "daAnchor", "quoted")
        .containsExactly(30.0, 34.0, false);
  }
}
