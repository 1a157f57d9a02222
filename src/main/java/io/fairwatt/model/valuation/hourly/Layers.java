package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Seasons;

/**
 * Cuts prices into layers: the part under zero, a low layer from zero to a knee, and a high layer
 * above the knee. A simulation multiplies the positive layers and leaves the negative one, so no
 * price changes its sign or passes the market's floor, and a sum over hours is a sum over layers.
 *
 * <p>An array of sums has each {@link HourGroup}'s low layer at the group's number, then each
 * period's high layer, then {@link #NEGATIVE} and {@link #STORM}.
 */
final class Layers {
  static final int HIGH = HourGroup.COUNT;
  static final int NEGATIVE = HIGH + 2;
  static final int STORM = NEGATIVE + 1;
  static final int COUNT = STORM + 1;

  /** The knee, as a share of the forward. */
  private static final double KNEE = 0.5;

  /** The low layer keeps at least this share of what it would have if both moved in proportion. */
  private static final double MIN_LOW = 0.5;

  private Layers() {}

  static int high(int group) {
    return HIGH + HourGroup.period(group);
  }

  static double knee(double forward) {
    return KNEE * Math.max(forward, Seasons.NEAR_ZERO_PRICE);
  }

  /** A price whose positive layers are multiplied by these factors. */
  static double moved(double price, double knee, double low, double high) {
    return price <= 0 ? price : price < knee ? low * price : low * knee + high * (price - knee);
  }

  /**
   * The layers of some hours' prices, each times its volume and summed.
   *
   * @param knees by period
   */
  static double[] sums(double[] prices, double[] mwh, byte[] groups, double[] knees) {
    double[] sums = new double[COUNT];
    for (int from = 0, to; from < prices.length; from = to) {
      // A group's hours come in runs, whose sums can stay in registers.
      int group = groups[from];
      double knee = group == HourGroup.STORM ? 0 : knees[HourGroup.period(group)];
      double all = 0;
      double positive = 0;
      double high = 0;
      for (to = from; to < prices.length && groups[to] == group; to++) {
        double price = prices[to];
        all += mwh[to] * price;
        // Each is twice the part above a bound, found without a branch.
        positive += mwh[to] * (price + Math.abs(price));
        high += mwh[to] * (price - knee + Math.abs(price - knee));
      }
      if (group == HourGroup.STORM) {
        sums[STORM] += all;
      } else {
        sums[group] += (positive - high) / 2;
        sums[high(group)] += high / 2;
        sums[NEGATIVE] += all - positive / 2;
      }
    }
    return sums;
  }

  /**
   * The factor on the high layer, where both positive layers must add up to a target. It is the
   * wanted one, unless that would leave too little for the low layer.
   */
  static double highFactor(double wanted, double target, double low, double high) {
    double most = target * (1 - MIN_LOW * low / (low + high));
    return wanted * high <= most ? wanted : most > 0 ? most / high : 0;
  }

  /** The factor on the low layer that then meets the target. It is negative if the target is. */
  static double lowFactor(double highFactor, double target, double low, double high) {
    return low > 0 ? (target - highFactor * high) / low : 0;
  }
}
