package io.fairwatt.model.valuation.hourly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.testing.Fixtures;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelRiskTest {
  private static final LevelRisk USUAL = Fixtures.hourly("").levelRisk();
  private static final LocalDate DAY = LocalDate.of(2025, 12, 15);
  private static final Terms TERMS =
      Fixtures.terms(2030, Denominator.INCLUSIVE)
          .over(new Horizon(YearMonth.of(2025, 11), YearMonth.of(2030, 12), DAY, DAY));

  /** Of the logarithms at two times, without a month's own surprise. */
  private static double covariance(double early, double late) {
    return 0.21 * 0.21 * (1 - Math.exp(-0.1 * early)) / 0.1 * Math.exp(-0.05 * (late - early))
        + 0.36 * (1 - Math.exp(-1.2 * early)) / 1.2 * Math.exp(-0.6 * (late - early));
  }

  private static double[] logs(double[] values) {
    return Arrays.stream(values).map(Math::log).toArray();
  }

  @Test
  void twoFactorsAndAMonthsOwnSurpriseHaveTheirMoments() {
    double[][] levels = USUAL.factors(TERMS, "ERCOT", 0, 40_000);
    assertThat(levels[0]).containsOnly(1.0);
    assertThat(Statistics.standardDeviation(logs(levels[1])))
        .isCloseTo(0.08 * Math.sqrt(16 / 31.0), withinPercentage(1.5));
    assertThat(Statistics.mean(levels[61])).isCloseTo(1, within(0.012));
    double one = Math.sqrt(covariance(1, 1) + 0.0064);
    double five = Math.sqrt(covariance(5, 5) + 0.0064);
    assertThat(Statistics.standardDeviation(logs(levels[13])))
        .isCloseTo(one, withinPercentage(1.5));
    assertThat(Statistics.standardDeviation(logs(levels[61])))
        .isCloseTo(five, withinPercentage(1.5));
    assertThat(Statistics.correlation(logs(levels[13]), logs(levels[61])))
        .isCloseTo(covariance(1, 5) / one / five, within(0.015));
  }

  @Test
  void aBatchMayStartInsideAMirroredPair() {
    assertThat(USUAL.factors(TERMS, "ERCOT", 3, 4)[20])
        .containsExactly(Arrays.copyOfRange(USUAL.factors(TERMS, "ERCOT", 0, 8)[20], 3, 7));
  }

  @Test
  void aNumberForTheVolatilityOrTheReversionMeansOneFactorAlone() {
    assertThat(Fixtures.hourly("level-volatility = 0.25").levelRisk())
        .isEqualTo(new LevelRisk(0.25, 0.3, 0.6));
    assertThat(Fixtures.hourly("level-reversion = 1").levelRisk())
        .isEqualTo(new LevelRisk(0.2, 1, 0.6));
  }

  @Test
  void curvesThatNeverMoveImplyNoRisk() {
    List<DatedCurve> curves =
        IntStream.range(0, 365)
            .mapToObj(
                day -> new DatedCurve(DAY.minusDays(364 - day), Fixtures.flatForwards(50, 30)))
            .toList();
    assertThat(
            LevelFit.of(CurveMoves.of(curves).orElseThrow().moves())
                .orElseThrow()
                .appliedTo(USUAL)
                .variance(1))
        .isZero();
  }

  @Test
  void theFitFindsBothFactors() {
    // Every week's move is one deviation, up or down.
    List<DatedCurve> curves = new ArrayList<>();
    double[] prices = Vectors.filled(72, 50);
    for (int week = 0; week < 60; week++) {
      LocalDate day = LocalDate.of(2024, 11, 1).plusWeeks(week);
      List<ForwardQuote> quotes = new ArrayList<>();
      for (int month = 0; month < prices.length; month++) {
        YearMonth delivery = YearMonth.of(2026, 1).plusMonths(month);
        double years = (ChronoUnit.DAYS.between(day, delivery.atDay(16)) + 3.5) / 365.25;
        double variance = 0.22 * 0.22 * Math.exp(-0.1 * years) + 0.81 * Math.exp(-2.4 * years);
        prices[month] *= Math.exp((week % 2 == 0 ? 1 : -1) * Math.sqrt(variance * 7 / 365.25));
        quotes.add(new ForwardQuote(delivery, 1, Period.PEAK, prices[month]));
      }
      curves.add(new DatedCurve(day, quotes));
    }
    assertThat(
            LevelFit.of(CurveMoves.of(curves).orElseThrow().moves()).orElseThrow().appliedTo(USUAL))
        .isEqualTo(
            USUAL.with(new LevelRisk.LevelFactor(0.22, 0.05), new LevelRisk.LevelFactor(0.9, 1.2)));
    assertThat(CurveMoves.of(curves.subList(0, 50))).isEmpty();
  }
}
