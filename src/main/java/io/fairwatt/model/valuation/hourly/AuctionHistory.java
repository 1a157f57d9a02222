package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hub's past prices in one auction, each measured against its own month, so that a crisis year
 * and a cheap one give comparable shapes. A storm is measured apart from the rest of its month.
 */
final class AuctionHistory {
  /** Keeps the scale of a month with a level of zero above zero, even in strict proportion. */
  private static final double MIN_FIXED_SHARE = 0.02;

  private final DayGrid grid;
  private final double fixedScale;
  private final double spikeWeight;
  private final int[] measuredHours;
  private final double[] scales;
  private final double[] ordinaryShapes;
  private final PastPrices past;

  /** The prices are on the grid, with NaN where one is missing. */
  AuctionHistory(DayGrid grid, double[] prices, List<Storm> storms, double spikeWeight) {
    this.grid = grid;
    this.spikeWeight = spikeWeight;
    fixedScale = Math.max(MIN_FIXED_SHARE, 1 - spikeWeight) * usualLevel(grid, prices);
    measuredHours = grid.measuredHours(prices);
    scales = Vectors.filled(grid.days(), Double.NaN);
    double[] means = Vectors.filled(prices.length, Double.NaN);
    double[] ordinary = prices.clone();
    storms.forEach(
        storm -> Arrays.fill(ordinary, 24 * storm.first(), 24 * storm.end(), Double.NaN));
    int[] starts = grid.monthStarts();
    for (int m = 0; m + 1 < starts.length; m++) {
      measure(ordinary, starts[m], starts[m + 1], means);
    }
    ordinaryShapes = shapes(ordinary, means);
    storms.forEach(storm -> measure(prices, storm.first(), storm.end(), means));
    past = withoutGaps(prices, means);
  }

  /** The median price level of the months that are at least half known. */
  static double usualLevel(DayGrid grid, double[] prices) {
    int[] starts = grid.monthStarts();
    List<double[]> months =
        IntStream.range(1, starts.length)
            .mapToObj(m -> Arrays.copyOfRange(prices, 24 * starts[m - 1], 24 * starts[m]))
            .map(Statistics::present)
            .toList();
    int fullest = months.stream().mapToInt(month -> month.length).max().orElseThrow();
    double[] levels =
        months.stream()
            .filter(month -> 2 * month.length >= fullest)
            .mapToDouble(month -> Math.abs(Statistics.mean(month)))
            .toArray();
    return Math.max(Seasons.NEAR_ZERO_PRICE, Sample.of(levels).quantile(0.5));
  }

  /**
   * The size in $/MWh of a month's shape and basis at a price level. It is the level itself in the
   * history's median month, and moves by the spike weight's share of any difference.
   */
  double scale(double level) {
    return fixedScale + spikeWeight * Math.abs(level);
  }

  /** The scale of the month or the storm that a day belongs to. */
  double scaleOn(int day) {
    return scales[day];
  }

  int measuredHours(int day) {
    return measuredHours[day];
  }

  /** Each hour's shape, with NaN in gaps and storms. */
  double[] ordinaryShapes() {
    return ordinaryShapes;
  }

  PastPrices past() {
    return past;
  }

  /** Sets the means and the scale of a run of days. They stay NaN where it has no price. */
  private void measure(double[] prices, int firstDay, int endDay, double[] means) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int at = 24 * firstDay; at < 24 * endDay; at++) {
      if (!Double.isNaN(prices[at])) {
        sums[grid.period(at)] += prices[at];
        counts[grid.period(at)]++;
      }
    }
    double level = (sums[0] + sums[1]) / (counts[0] + counts[1]);
    Arrays.fill(scales, firstDay, endDay, scale(level));
    for (int at = 24 * firstDay; at < 24 * endDay; at++) {
      int period = grid.period(at);
      means[at] = counts[period] > 0 ? sums[period] / counts[period] : level;
    }
  }

  private double[] shapes(double[] prices, double[] means) {
    double[] shapes = new double[prices.length];
    Arrays.setAll(shapes, at -> (prices[at] - means[at]) / scales[at / 24]);
    return shapes;
  }

  /** A gap takes the usual shape of its calendar month and clock hour, and is never negative. */
  private PastPrices withoutGaps(double[] measured, double[] means) {
    double usual = usualLevel(grid, measured);
    Arrays.setAll(scales, day -> Double.isNaN(scales[day]) ? scale(usual) : scales[day]);
    Arrays.setAll(means, at -> Double.isNaN(means[at]) ? usual : means[at]);
    double[] usualShapes = grid.filled(ordinaryShapes);
    double[] shapes = shapes(measured, means);
    double[] prices = measured.clone();
    for (int at = 0; at < prices.length; at++) {
      if (Double.isNaN(prices[at])) {
        shapes[at] = usualShapes[at];
        prices[at] = Math.max(0, means[at] + scales[at / 24] * shapes[at]);
      }
    }
    return new PastPrices(prices, means, shapes, PastPrices.lowest(measured));
  }
}
