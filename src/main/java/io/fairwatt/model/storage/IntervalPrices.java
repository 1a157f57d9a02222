package io.fairwatt.model.storage;

import io.fairwatt.model.market.Market;
import io.fairwatt.model.risk.Statistics;
import java.time.Instant;
import java.util.Arrays;
import org.hipparchus.util.ArithmeticUtils;

/**
 * A node's prices over a run of hours, in equal intervals, with NaN where one is missing.
 *
 * @param perHour the number of intervals in an hour
 */
public record IntervalPrices(int firstEpochHour, int perHour, double[] prices) {

  /** Is called for each interval to which two sources give different prices. */
  public interface Clash {
    void at(Instant start, double held, double offered);
  }

  public static IntervalPrices empty(int firstEpochHour, int hours, int perHour) {
    double[] prices = new double[hours * perHour];
    Arrays.fill(prices, Double.NaN);
    return new IntervalPrices(firstEpochHour, perHour, prices);
  }

  /** The number of intervals that have a price. */
  public long count() {
    long count = 0;
    for (double price : prices) {
      count += Double.isNaN(price) ? 0 : 1;
    }
    return count;
  }

  /** Whether an instant lies in an interval that has a price. */
  public boolean has(Instant time) {
    long index = Math.floorDiv((time.getEpochSecond() - 3600L * firstEpochHour) * perHour, 3600);
    return index >= 0 && index < prices.length && !Double.isNaN(prices[(int) index]);
  }

  public int hours() {
    return prices.length / perHour;
  }

  /**
   * Overwrites these prices with others whose hours lie within them, in place where the intervals
   * allow.
   *
   * @return this, or a copy in intervals short enough for both
   */
  public IntervalPrices overwrittenBy(IntervalPrices other, Clash clash) {
    IntervalPrices result = split(ArithmeticUtils.lcm(perHour, other.perHour));
    double[] offered = other.split(result.perHour).prices;
    int offset = (other.firstEpochHour - firstEpochHour) * result.perHour;
    for (int i = 0; i < offered.length; i++) {
      if (!Double.isNaN(offered[i])) {
        double held = result.prices[offset + i];
        if (!Double.isNaN(held) && held != offered[i]) {
          clash.at(
              Market.instant(firstEpochHour).plusSeconds(3600L * (offset + i) / result.perHour),
              held,
              offered[i]);
        }
        result.prices[offset + i] = offered[i];
      }
    }
    return result;
  }

  /** Each hour's mean price; NaN unless all of its intervals are there. */
  public double[] hourly() {
    if (perHour == 1) {
      return prices;
    }
    double[] means = new double[hours()];
    Arrays.setAll(means, hour -> WindowDispatch.sum(prices, hour * perHour, perHour) / perHour);
    return means;
  }

  /** Each hour's mean over the intervals that are there; NaN only when none is. */
  public double[] hourlySoFar() {
    if (perHour == 1) {
      return prices;
    }
    double[] means = new double[hours()];
    Arrays.setAll(
        means,
        hour -> Statistics.mean(Arrays.copyOfRange(prices, hour * perHour, (hour + 1) * perHour)));
    return means;
  }

  private IntervalPrices split(int finer) {
    if (finer == perHour) {
      return this;
    }
    double[] repeated = new double[hours() * finer];
    Arrays.setAll(repeated, i -> prices[i / (finer / perHour)]);
    return new IntervalPrices(firstEpochHour, finer, repeated);
  }

  /** The part within a run of hours, which must overlap this one. */
  public IntervalPrices within(int fromEpochHour, int endEpochHour) {
    int from = Math.max(0, fromEpochHour - firstEpochHour);
    int to = Math.min(hours(), endEpochHour - firstEpochHour);
    return from == 0 && to == hours()
        ? this
        : new IntervalPrices(
            firstEpochHour + from,
            perHour,
            Arrays.copyOfRange(prices, from * perHour, to * perHour));
  }
}
