package io.fairwatt.model.storage;

import java.util.Arrays;

/**
 * A schedule without hindsight. Each day is optimised against the mean price of each clock hour
 * over the days before it, and is then settled at the prices that came.
 */
final class ForecastDispatch {
  /** The plan runs into the next day, so that it does not empty the store at every midnight. */
  private static final int LOOK_AHEAD_HOURS = 12;

  private ForecastDispatch() {}

  static Schedule schedule(double[] prices, Timeline timeline, Battery battery, int lookBackDays) {
    OptimalDispatch optimiser = new OptimalDispatch(battery);
    Schedule schedule = new Schedule(prices.length);
    double[] forecast = new double[25 + LOOK_AHEAD_HOURS];
    Schedule plan = new Schedule(forecast.length);
    double[] sums = new double[24];
    int[] counts = new int[24];
    double storedMwh = 0;
    for (int day = 1; day < timeline.days(); day++) {
      Arrays.fill(sums, 0);
      Arrays.fill(counts, 0);
      int start = timeline.dayStart(day);
      for (int hour = timeline.dayStart(Math.max(0, day - lookBackDays)); hour < start; hour++) {
        if (!Double.isNaN(prices[hour])) {
          sums[timeline.clockHour(hour)] += prices[hour];
          counts[timeline.clockHour(hour)]++;
        }
      }
      int hours = timeline.dayEnd(day) - start;
      for (int i = 0; i < hours + LOOK_AHEAD_HOURS; i++) {
        int clock = i < hours ? timeline.clockHour(start + i) : i - hours;
        boolean cannotSettle = i < hours && Double.isNaN(prices[start + i]);
        forecast[i] = cannotSettle ? Double.NaN : sums[clock] / counts[clock];
      }
      optimiser.solve(forecast, hours + LOOK_AHEAD_HOURS, storedMwh, plan);
      System.arraycopy(plan.chargeMwh, 0, schedule.chargeMwh, start, hours);
      System.arraycopy(plan.dischargeMwh, 0, schedule.dischargeMwh, start, hours);
      for (int i = 0; i < hours; i++) {
        storedMwh += plan.storedChangeMwh(i, battery);
      }
      storedMwh = Math.max(0, Math.min(battery.usableMwh(), storedMwh));
    }
    return schedule;
  }
}
