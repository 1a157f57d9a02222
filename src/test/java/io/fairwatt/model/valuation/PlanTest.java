package io.fairwatt.model.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.YearlyPath;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
  void discountsToTheValuationDateAndNotToTheTermsStart() {
    LocalDate date = LocalDate.of(2026, 6, 15);
    Terms late =
        Fixtures.terms(2026, Denominator.INCLUSIVE)
            .over(new Horizon(YearMonth.of(2029, 4), YearMonth.of(2029, 6), date, date));
    assertThat(Plan.of(Fixtures.plant("mesa", 1), late).subperiod(2, Period.PEAK).discountFactor())
        .isCloseTo(Math.pow(1.07, -(3 + 0.5 / 12)), within(1e-12));
  }

  @Test
  void repeatsTheCurvesLastTwelveMonthsWithGrowth() {
    Plan plan = extended(new CurveExtension(0.02, ByAsset.none()));
    // The curve ends with June 2027, and its peak price is 40 plus the month's index.
    assertThat(plan.subperiod(17, Period.PEAK).source()).isEqualTo(Subperiod.AnchorSource.QUOTE);
    assertThat(plan.subperiod(18, Period.PEAK).source())
        .isEqualTo(Subperiod.AnchorSource.EXTENSION);
    assertThat(plan.subperiod(18, Period.PEAK).rtAnchor()).isCloseTo(46 * 1.02, within(1e-9));
    assertThat(plan.subperiod(29, Period.PEAK).rtAnchor()).isCloseTo(57 * 1.02, within(1e-9));
    assertThat(plan.subperiod(54, Period.OFFPEAK).daAnchor())
        .isCloseTo(30 * Math.pow(1.02, 4), within(1e-9));
  }

  @Test
  void headsForTheLongTermPricesAndGrowsAfterThem() {
    YearlyPath prices =
        new YearlyPath(new TreeMap<>(Map.of(2026.0, 999.0, 2028.0, 50.0, 2030.0, 70.0)));
    Plan plan = extended(new CurveExtension(0.1, new ByAsset<>(Map.of("ERCOT", prices))));
    assertThat(
            IntStream.rangeClosed(2028, 2031).mapToDouble(year -> baseload(plan, year)).toArray())
        .containsExactly(new double[] {50, 60, 70, 77}, within(1e-9));
    assertThat(plan.subperiod(0, Period.PEAK).rtAnchor()).isEqualTo(40);
  }

  @Test
  void aShortCurveGoesOnAtItsOwnLevel() {
    assertThat(
            plan(Fixtures.flatForwards(90, 90).subList(0, 6)).subperiod(40, Period.PEAK).rtAnchor())
        .isCloseTo(90, within(1e-9));
  }

  private static Plan extended(CurveExtension extension) {
    List<ForwardQuote> quotes = new ArrayList<>();
    for (int i = 0; i < 18; i++) {
      quotes.add(new ForwardQuote(YearMonth.of(2026, 1).plusMonths(i), 1, Period.PEAK, 40 + i));
      quotes.add(new ForwardQuote(YearMonth.of(2026, 1).plusMonths(i), 1, Period.OFFPEAK, 30));
    }
    return Plan.of(
        Fixtures.plant(2023, 2024, time -> new double[] {2, 10, 10, 10, 10}, quotes),
        new Terms(
            Horizon.ofYears(2026, 2031), extension, 0, 0.8, Map.of(), Denominator.INCLUSIVE, 1));
  }

  private static double baseload(Plan plan, int year) {
    List<Subperiod> ofYear =
        plan.subperiods().stream().filter(s -> s.month().getYear() == year).toList();
    return ofYear.stream().mapToDouble(s -> s.rtAnchor() * s.hours()).sum()
        / ofYear.stream().mapToInt(Subperiod::hours).sum();
  }

  @Test
  void takesTheSeasonalMeanBeforeTheFirstForward() {
    Plan plan = plan(Fixtures.flatForwards(50, 20).subList(2, 4));
    assertThat(plan.subperiod(1, Period.PEAK))
        .extracting("rtAnchor", "daAnchor", "quoted")
        .containsExactly(50.0, 50.0, true);
    assertThat(plan.subperiod(0, Period.PEAK))
        .extracting("rtAnchor", "daAnchor", "quoted")
        .containsExactly(30.0, 34.0, false);
  }
}
