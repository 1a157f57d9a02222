package io.fairwatt.model.market;

import java.util.SortedMap;
import java.util.TreeMap;

/** The capture rate: what a plant's output earns at the hub, over the hub's plain average. */
public final class CaptureRates {
  /**
   * The fewest hours that a year needs. With fewer, its rate would show the season and not the
   * trend.
   */
  private static final double MIN_HOURS = 0.9 * 8760;

  private CaptureRates() {}

  /** The capture rate, or NaN where the baseload price is too near zero to divide by. */
  public static double of(double capturePrice, double baseloadPrice) {
    return baseloadPrice >= Seasons.NEAR_ZERO_PRICE ? capturePrice / baseloadPrice : Double.NaN;
  }

  /** The rate of each calendar year that the history nearly fills. */
  public static SortedMap<Integer, Double> byYear(History history, Product hub, double daWeight) {
    double[] gen = history.series(Quantity.GEN);
    double[] prices = history.prices(hub, daWeight);
    int[] starts = history.monthStarts();
    SortedMap<Integer, double[]> sums = new TreeMap<>();
    for (int m = 0; m + 1 < starts.length; m++) {
      double[] ofYear =
          sums.computeIfAbsent(history.date(starts[m]).getYear(), unused -> new double[4]);
      for (int i = starts[m]; i < starts[m + 1]; i++) {
        if (!Double.isNaN(gen[i] + prices[i])) {
          ofYear[0] += gen[i] * prices[i];
          ofYear[1] += gen[i];
          ofYear[2] += prices[i];
          ofYear[3]++;
        }
      }
    }
    SortedMap<Integer, Double> rates = new TreeMap<>();
    sums.forEach(
        (year, sum) -> {
          if (sum[3] >= MIN_HOURS) {
            rates.put(year, of(sum[0] / sum[1], sum[2] / sum[3]));
          }
        });
    return rates;
  }

  /** Revenue over output, with nothing earned under the floor. */
  public static double price(History history, Product product, double daWeight, double floor) {
    double[] gen = history.series(Quantity.GEN);
    double[] prices = history.prices(product, daWeight);
    double revenue = 0;
    double mwh = 0;
    for (int i = 0; i < gen.length; i++) {
      if (!Double.isNaN(prices[i] + gen[i])) {
        revenue += prices[i] < floor ? 0 : prices[i] * gen[i];
        mwh += gen[i];
      }
    }
    return revenue / mwh;
  }
}
