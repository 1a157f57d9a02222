package io.fairwatt.model.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class ForwardCurveTest {
  private static final YearMonth JANUARY = YearMonth.of(2026, 1);

  private static History history(int firstYear, ToDoubleFunction<LocalDateTime> price) {
    return Fixtures.plant(
            firstYear,
            2024,
            time -> new double[] {1, Double.NaN, price.applyAsDouble(time), 1, 1},
            List.of())
        .history();
  }

  private static boolean isPeak(LocalDateTime time) {
    return Fixtures.ERCOT.isPeak(time.toLocalDate(), time.getHour() + 1);
  }

  private static ForwardCurve curve(History history, ForwardQuote... quotes) {
    return ForwardCurve.of(List.of(quotes), Fixtures.ERCOT, history);
  }

  private static double peak(ForwardCurve curve, int month) {
    return curve.price(JANUARY.plusMonths(month), Period.PEAK, Auction.RT);
  }

  /** The price that was split at the time of loading must play no part. */
  private static ForwardQuote baseload(YearMonth first, int months, double price) {
    return new ForwardQuote(first.atDay(1), months, Period.PEAK, 999, price);
  }

  @Test
  void aStripFollowsTheHistorysSeasonsAndAveragesToItsQuote() {
    ForwardCurve curve =
        curve(
            history(2023, time -> time.getMonthValue() == 2 ? 48 : 30),
            new ForwardQuote(JANUARY, 3, Period.PEAK, 50));
    // February keeps half of its logarithm and gives a quarter to each neighbour. The months have
    // 21,
    // 20 and 22 working days.
    double february = Math.pow(1.6, 0.25);
    double others = 50.0 * 63 / (43 + 20 * february);
    assertThat(new double[] {peak(curve, 0), peak(curve, 1), peak(curve, 2)})
        .containsExactly(new double[] {others, others * february, others}, within(1e-9));
    assertThat(curve.price(JANUARY, Period.OFFPEAK, Auction.RT)).isNaN();
  }

  @Test
  void aMonthlyQuoteWinsInsideAStrip() {
    ForwardCurve curve =
        curve(
            history(2024, time -> 30),
            new ForwardQuote(JANUARY, 3, Period.PEAK, 50),
            new ForwardQuote(JANUARY, 1, Period.PEAK, 70));
    assertThat(peak(curve, 0)).isEqualTo(70);
    assertThat(peak(curve, 2)).isCloseTo((50.0 * 63 - 70 * 21) / 42, within(1e-9));
  }

  @Test
  void oneStormDoesNotSetFebruarysPrice() {
    for (int firstYear : new int[] {2021, 2024}) {
      History stormy =
          history(
              firstYear,
              time ->
                  time.getYear() == firstYear
                          && time.getDayOfYear() >= 45
                          && time.getDayOfYear() <= 50
                      ? 9000
                      : 30);
      assertThat(peak(curve(stormy, new ForwardQuote(JANUARY, 12, Period.PEAK, 60)), 1))
          .isBetween(59.9, firstYear == 2021 ? 61 : 80.0);
    }
  }

  @Test
  void aRisingMarketIsNoSeason() {
    History doubling =
        history(
            2020, time -> 20 * Math.pow(2, time.getYear() - 2020 + time.getDayOfYear() / 365.0));
    ForwardCurve curve = curve(doubling, new ForwardQuote(JANUARY, 12, Period.PEAK, 60));
    // Plain means would put November at 1.7 times February.
    assertThat(peak(curve, 10) / peak(curve, 1)).isCloseTo(1, within(0.05));
  }

  @Test
  void theCurvesOwnShapeIsCarriedToLaterYears() {
    List<ForwardQuote> quotes = new ArrayList<>();
    for (int month = 0; month < 12; month++) {
      quotes.add(
          new ForwardQuote(JANUARY.plusMonths(month), 1, Period.PEAK, month == 7 ? 120 : 40));
      quotes.add(new ForwardQuote(JANUARY.plusMonths(month), 1, Period.OFFPEAK, 32));
    }
    quotes.add(new ForwardQuote(JANUARY.plusYears(1), 12, Period.PEAK, 70));
    quotes.add(new ForwardQuote(JANUARY.plusYears(1), 12, Period.OFFPEAK, 28));
    quotes.add(baseload(JANUARY.plusYears(2), 12, 45));
    ForwardCurve curve =
        ForwardCurve.of(quotes, Fixtures.ERCOT, history(2024, time -> 10.0 * time.getMonthValue()));
    assertThat(peak(curve, 19) / peak(curve, 12)).isCloseTo(3, within(1e-9));
    assertThat(peak(curve, 31) / peak(curve, 24)).isCloseTo(3, within(1e-9));
    assertThat(peak(curve, 24) / curve.price(JANUARY.plusYears(2), Period.OFFPEAK, Auction.RT))
        .isCloseTo(peak(curve, 12) / 28, within(1e-9));
  }

  @Test
  void aBaseloadQuoteIsSplitByAQuotedStripOrElseByRecentYears() {
    History history = history(2023, time -> !isPeak(time) ? 30 : time.getYear() == 2023 ? 60 : 30);
    ForwardCurve alone = curve(history, baseload(JANUARY, 1, 50));
    double offpeak = alone.price(JANUARY, Period.OFFPEAK, Auction.DA);
    // January has 336 peak hours of 744 in 2023 and 2026, and 2023 counts a quarter as much as
    // 2024.
    assertThat((336 * peak(alone, 0) + 408 * offpeak) / 744).isCloseTo(50, within(1e-9));
    assertThat(peak(alone, 0) - offpeak)
        .isCloseTo(50 * 0.2 * 30 / (30 + 30 * 336 / 744.0), within(1e-9));

    ForwardCurve split =
        curve(
            history(2024, time -> 30),
            baseload(JANUARY, 1, 50),
            new ForwardQuote(JANUARY, 3, Period.PEAK, 60),
            new ForwardQuote(JANUARY, 3, Period.OFFPEAK, 40));
    assertThat(peak(split, 0) / split.price(JANUARY, Period.OFFPEAK, Auction.RT))
        .isCloseTo(1.5, within(1e-9));
  }

  @Test
  void theFirstHoursOfANewMonthChangeNothing() {
    History whole = Fixtures.plant("mesa", 1).history();
    LocalDate last = LocalDate.of(2023, 12, 31);
    ForwardQuote year = baseload(JANUARY, 12, 50);
    assertThat(peak(curve(whole.during(LocalDate.MIN, last.plusDays(2)), year), 0))
        .isEqualTo(peak(curve(whole.during(LocalDate.MIN, last), year), 0));
  }

  @Test
  void beyondTheCurveTheHistorysMeansCanStandIn() {
    Plant plant =
        Fixtures.plant(
            2024,
            2024,
            time -> new double[] {1, 30, 34, 30, 34},
            Fixtures.flatForwards(80, 70).subList(0, 24));
    Terms terms =
        ValuationSettings.terms(
            SettingsLoader.load(ConfigFactory.parseString("valuation.beyond-curve = history")));
    Plan plan = Plan.of(plant, terms);
    assertThat(plan.subperiod(11, Period.PEAK).daAnchor()).isEqualTo(80);
    assertThat(plan.subperiod(12, Period.PEAK).daAnchor()).isEqualTo(34);
    assertThat(plan.subperiod(12, Period.PEAK).source())
        .isEqualTo(Subperiod.AnchorSource.SEASONAL_MEAN);
  }
}
