package io.fairwatt.model.valuation.hourly;

/**
 * One auction's past prices at a hub or a node, for every hour of a {@link DayGrid}.
 *
 * @param prices in $/MWh
 * @param means the hub's mean price in the hour's month and period
 * @param shapes the price less that mean, in units of the month's scale
 * @param lowest the lowest price that was ever paid there, or zero if that is lower
 */
record PastPrices(double[] prices, double[] means, double[] shapes, double lowest) {
  /**
   * An hour keeps at least this share of the price that it would have in proportion to the level.
   */
  private static final double MIN_SHARE = 0.5;

  /**
   * Offers bunch at zero, so only this share of a fall goes on below it, or below the hour's own
   * price if that was negative.
   */
  private static final double BELOW_ZERO = 0.15;

  /**
   * An hour's price at another level.
   *
   * @param forward the mean of the hour's period at that level
   * @param scale the size of the shape at that level
   * @param drift what the drift in shape adds
   */
  double restated(int at, double forward, double scale, double drift) {
    double past = prices[at];
    double price = forward + scale * shapes[at];
    if (past > 0 && price < MIN_SHARE * past) {
      // A few spikes can lift a month's mean so far that its other hours would all turn negative.
      price = Math.max(price, MIN_SHARE * past * forward / Math.max(forward, means[at]));
    }
    price += drift;
    double bunch = past < 0 ? past : 0;
    return price >= bunch ? price : Math.max(lowest, bunch + BELOW_ZERO * (price - bunch));
  }

  static double lowest(double[] prices) {
    double lowest = 0;
    for (double price : prices) {
      lowest = price < lowest ? price : lowest;
    }
    return lowest;
  }
}
