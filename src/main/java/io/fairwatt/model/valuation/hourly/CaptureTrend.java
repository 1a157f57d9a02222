package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Technology;
import java.time.Month;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
  private static final double MAX_LOST = 0.5;

  private final double drift;
  private final double lastingYears;

  /**
   * Fits the trend in how an output meets the shape of prices. Both are on the grid, with NaN where
   * they are not known.
   *
   * @param targetYear the year from which the history's years count less and less
   * @param given the user's drift; NaN or none estimates it
   */
  CaptureTrend(
      DayGrid grid,
      double[] output,
      double[] shapes,
      int targetYear,
      ShapeTerms terms,
      Technology technology,
      Optional<Double> given) {
    int[] starts = grid.monthStarts();
    List<TrendMonth> history =
        IntStream.range(1, starts.length)
            .mapToObj(m -> TrendMonth.of(grid, output, shapes, starts[m - 1], starts[m]))
            .filter(month -> month.mwh > 0)
            .toList();
    // Each calendar month is compared with itself in other years, so that a part year does no harm.
    List<Fit> fits =
        Stream.of(Month.values())
            .map(
                month ->
                    Fit.of(
                        history.stream().filter(past -> past.month.getMonth() == month).toList(),
                        targetYear,
                        terms))
            .toList();
    double yearMwh = fits.stream().mapToDouble(Fit::mwh).sum();
    double covariance = 0;
    double spread = 0;
    double rate = 1;
    for (Fit fit : fits) {
      double share = fit.mwh > 0 ? fit.mwh / yearMwh : 0;
      covariance += share * fit.covariance;
      spread += share * fit.spread;
      rate += share * fit.mean;
    }
    double estimate =
        (covariance + PRIOR_WEIGHT * usualDrift(technology)) / (spread + PRIOR_WEIGHT);
    // An estimated rise is ignored: it is more often luck or passing scarcity than a trend.
    drift = given.filter(stated -> !stated.isNaN()).orElse(Math.min(0, estimate));
    lastingYears =
        drift < 0
            ? Math.min(LASTING_YEARS, MAX_LOST * Math.max(rate, 1e-3) / -drift)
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

  /**
   * A month of the history.
   *
   * @param known the share of its hours that have output and a price
   * @param shape the output-weighted mean of their shapes
   */
  private record TrendMonth(YearMonth month, double known, double mwh, double shape) {
    static TrendMonth of(DayGrid grid, double[] output, double[] shapes, int firstDay, int endDay) {
      double hours = 0;
      double mwh = 0;
      double value = 0;
      for (int at = 24 * firstDay; at < 24 * endDay; at++) {
        if (!Double.isNaN(output[at] + shapes[at])) {
          hours++;
          mwh += output[at];
          value += output[at] * shapes[at];
        }
      }
      YearMonth month = grid.month(firstDay);
      return new TrendMonth(month, hours / (24 * month.lengthOfMonth()), mwh, value / mwh);
    }

    /** A part of a month has fewer hours, and they are measured against a less certain mean. */
    double weight() {
      return known * known;
    }

    int yearsFrom(int year) {
      return Math.abs(month.getYear() - year);
    }
  }

  /**
   * The sums of a weighted regression of one calendar month's shape on its year.
   *
   * @param mwh the output of a whole such month
   */
  private record Fit(double mwh, double mean, double covariance, double spread) {
    static Fit of(List<TrendMonth> same, int targetYear, ShapeTerms terms) {
      if (same.isEmpty()) {
        return new Fit(0, 0, 0, 0);
      }
      double nearest = nearest(same, targetYear);
      double total = 0;
      double x = 0;
      double y = 0;
      double xx = 0;
      double xy = 0;
      for (TrendMonth past : same) {
        int ahead = past.month.getYear() - targetYear;
        double weight = past.weight() * terms.weight(Math.max(0, Math.abs(ahead) - nearest));
        total += weight;
        x += weight * ahead;
        y += weight * past.shape;
        xx += weight * ahead * ahead;
        xy += weight * ahead * past.shape;
      }
      double mwh =
          same.stream().mapToDouble(TrendMonth::mwh).sum()
              / same.stream().mapToDouble(TrendMonth::known).sum();
      return new Fit(mwh, y / total, xy - x * y / total, xx - x * x / total);
    }

    /**
     * The mean distance of the nearest whole month's worth of history, so that a month's first
     * hours do not at once halve the weight of all earlier years.
     */
    private static double nearest(List<TrendMonth> same, int targetYear) {
      double taken = 0;
      double distance = 0;
      for (TrendMonth past :
          same.stream()
              .sorted(Comparator.comparingInt(each -> each.yearsFrom(targetYear)))
              .toList()) {
        double part = Math.min(past.weight(), 1 - taken);
        taken += part;
        distance += part * past.yearsFrom(targetYear);
      }
      return distance / taken;
    }
  }
}
