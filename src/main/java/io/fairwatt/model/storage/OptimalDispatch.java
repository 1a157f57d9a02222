package io.fairwatt.model.storage;

import java.util.function.IntToDoubleFunction;

/**
 * The exact optimum of the dispatch linear program, by {@link Lots}. An instance reuses its buffers
 * and is not thread-safe.
 */
public final class OptimalDispatch {
  private final Lots lots;
  private final double efficiency;
  private final double fullDischargeMwh;
  private final double wearCost;

  public OptimalDispatch(Battery battery) {
    lots = new Lots(battery.usableMwh());
    efficiency = battery.oneWayEfficiency();
    fullDischargeMwh = 1 / efficiency;
    wearCost = battery.wearCostPerMwh();
  }

  /** The best schedule from an empty store. The battery rests in hours without a price. */
  public Schedule schedule(double[] prices) {
    Schedule schedule = new Schedule(prices.length);
    solve(prices, hour -> wearCost, prices.length, 0, schedule);
    return schedule;
  }

  /**
   * Overwrites the first {@code hours} of {@code into} with the best schedule at each hour's cost
   * of wear.
   */
  void solve(
      double[] prices, IntToDoubleFunction wear, int hours, double initialMwh, Schedule into) {
    double[] boughtMwh = into.chargeMwh;
    lots.open(initialMwh, boughtMwh, hours);
    for (int hour = 0; hour < hours; hour++) {
      if (!Double.isNaN(prices[hour])) {
        offerLots(prices[hour], wear.applyAsDouble(hour), hour);
        lots.next(fullDischargeMwh, efficiency);
      }
    }
    lots.close();
    for (int hour = 0; hour < hours; hour++) {
      settle(prices[hour], wear.applyAsDouble(hour), boughtMwh[hour], hour, into);
    }
  }

  /**
   * Whether a price is so far below zero that charging and discharging within the hour beats
   * resting.
   */
  private boolean lossesPay(double price, double wear) {
    return (price - wear) * efficiency > price * fullDischargeMwh;
  }

  private void offerLots(double price, double wear, int hour) {
    if (lossesPay(price, wear)) {
      double swingMwh = fullDischargeMwh + efficiency;
      lots.offer((2 * price - wear) / swingMwh, swingMwh, hour);
    } else {
      lots.offer(
          (price - wear) * efficiency,
          fullDischargeMwh,
          price * fullDischargeMwh,
          efficiency,
          hour);
    }
  }

  private void settle(double price, double wear, double boughtMwh, int hour, Schedule into) {
    if (lossesPay(price, wear)) {
      into.chargeMwh[hour] = Math.min(1, boughtMwh / (fullDischargeMwh + efficiency));
      into.dischargeMwh[hour] = 1 - into.chargeMwh[hour];
    } else {
      into.store(hour, Double.isNaN(price) ? 0 : boughtMwh - fullDischargeMwh, efficiency);
    }
  }
}
