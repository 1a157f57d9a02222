package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.Plan;
import java.util.Arrays;
import java.util.List;

/** How fast the capture rate falls as more plants of the same kind are built. */
final class CaptureTrend {
  /**
   * The weight of the technology's usual drift: that of a history with this spread of years, in
   * squared years.
   */
  private static final double PRIOR_WEIGHT = 2;

  /** However long the term, a trend adds up to no more than so many years' worth. */
  private static final double LASTING_YEARS = 10;

  /**
   * A trend takes at most this share of the capture rate, since storage and demand respond to it.
   */
  private static final double MOST_LOST = 0.5;

  private final double drift;
  private final double lastingYears;

  CaptureTrend(Plan plan, RelativeHistory history, ShapeTerms terms) {
    double covariance = 0;
    double spread = 0;
    double rate = 1;
    double yearMwh = Arrays.stream(plan.seasons().mwh()).sum();
    // Each calendar month is compared with itself in other years, so that a part year does no harm.
    for (int month = 1; month <= 12; month++) {
      double share =
          (plan.seasons().mwh()[Period.PEAK.bucket(month)]
                  + plan.seasons().mwh()[Period.OFFPEAK.bucket(month)])
              / yearMwh;
      Fit fit = Fit.of(history.months(), month, plan.terms().month(0).getYear(), terms);
      covariance += share * fit.covariance;
      spread += share * fit.spread;
      rate += share * fit.mean;
    }
    double estimate =
        (covariance + PRIOR_WEIGHT * usualDrift(plan.asset().technology()))
            / (spread + PRIOR_WEIGHT);
    // An estimated rise is ignored: it is more often luck or passing scarcity than a trend.
    drift =
        terms
            .drift()
            .of(plan.asset())
            .filter(given -> !given.isNaN())
            .orElse(Math.min(0, estimate));
    lastingYears =
        drift < 0
            ? Math.min(LASTING_YEARS, MOST_LOST * Math.max(rate, 1e-3) / -drift)
            : LASTING_YEARS;
  }

  /** The expected change in the capture rate over so many years. */
  double change(double years) {
    return drift * damped(years, lastingYears);
  }

  /** The years' worth of an uncertain trend that so many years bring. */
  static double damped(double years) {
    return damped(years, LASTING_YEARS);
  }

  /** Damps a number of years: nearly unchanged at first, and never more than the limit. */
  private static double damped(double years, double limit) {
    return limit * StrictMath.tanh(years / limit);
  }

  /** A technology's usual yearly change in the capture rate. */
  private static double usualDrift(Technology technology) {
    return switch (technology) {
      case SOLAR -> -0.025;
      case WIND -> -0.01;
    };
  }

  /** The sums of a weighted regression of one calendar month's shape on its year. */
  private record Fit(double mean, double covariance, double spread) {
    static Fit of(
        List<RelativeHistory.HistoryMonth> history, int month, int targetYear, ShapeTerms terms) {
      var same = history.stream().filter(past -> past.month().getMonthValue() == month).toList();
      int[] ahead = same.stream().mapToInt(past -> past.month().getYear() - targetYear).toArray();
      int nearest = Arrays.stream(ahead).map(Math::abs).min().orElse(0);
      double total = 0;
      double x = 0;
      double y = 0;
      double xx = 0;
      double xy = 0;
      for (int i = 0; i < ahead.length; i++) {
        RelativeHistory.HistoryMonth past = same.get(i);
        double weight =
            terms.weight(Math.abs(ahead[i]) - nearest)
                * past.hours()
                / (24 * past.month().lengthOfMonth());
        total += weight;
        x += weight * ahead[i];
        y += weight * past.shape();
        xx += weight * ahead[i] * ahead[i];
        xy += weight * ahead[i] * past.shape();
      }
      return total > 0
          ? new Fit(y / total, xy - x * y / total, xx - x * x / total)
          : new Fit(0, 0, 0);
    }
  }
}
