package io.fairwatt.model.storage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A schedule without hindsight. Each day is optimised against the mean price of each clock time
 * over the days before it, and is then settled at the prices that came. A plant's output is
 * forecast in the same way, and the plan is cut to what its real output allows.
 */
final class ForecastDispatch {
  /** The plan runs into the next day, so that it does not empty the store at every midnight. */
  private static final int LOOK_AHEAD_HOURS = 12;

  private final Timeline timeline;
  private final double[] prices;
  private final @Nullable Connection plant;
  private final Battery battery;
  private final int lookBackDays;
  private final int perHour;
  private final double[] sums;
  private final int[] counts;

  /** The battery and the schedule count energy in intervals at full power. */
  ForecastDispatch(NodePrices node, Battery battery, int lookBackDays) {
    timeline = node.timeline();
    prices = node.buying(Dispatch.FORECAST);
    plant = node.plant();
    this.battery = battery;
    this.lookBackDays = lookBackDays;
    perHour = node.perHour(Dispatch.FORECAST);
    sums = new double[24 * perHour];
    counts = new int[sums.length];
  }

  Schedule schedule(IntToDoubleFunction wear) {
    OptimalDispatch alone = new OptimalDispatch(battery);
    ColocatedDispatch beside = new ColocatedDispatch(battery);
    Schedule schedule = new Schedule(prices.length);
    double[] forecast = new double[(25 + LOOK_AHEAD_HOURS) * perHour];
    double[] output = new double[forecast.length];
    double[] credit = new double[forecast.length];
    Schedule plan = new Schedule(forecast.length);
    double storedMwh = 0;
    for (int day = 1; day < timeline.days(); day++) {
      int start = perHour * timeline.dayStart(day);
      int today = perHour * timeline.dayEnd(day) - start;
      int planned = today + perHour * LOOK_AHEAD_HOURS;
      double todaysWear = wear.applyAsDouble(start);
      predict(prices, day, forecast);
      if (plant == null) {
        alone.solve(forecast, unused -> todaysWear, planned, storedMwh, plan);
      } else {
        predict(plant.outputMwh(), day, output);
        Arrays.fill(credit, plant.credit()[start]);
        beside.solve(
            forecast,
            new Connection(output, credit, plant.limitMw(), plant.gridCharging()),
            unused -> todaysWear,
            planned,
            storedMwh,
            plan);
      }
      for (int i = 0; i < today; i++) {
        schedule.chargeMwh[start + i] = plan.chargeMwh[i];
        schedule.dischargeMwh[start + i] = plan.dischargeMwh[i];
        if (plant != null && !Double.isNaN(prices[start + i])) {
          cut(plant, start + i, storedMwh, schedule);
        }
        storedMwh += schedule.storedChangeMwh(start + i, battery);
      }
      storedMwh = Math.max(0, Math.min(battery.usableMwh(), storedMwh));
    }
    return schedule;
  }

  /**
   * Cuts an hour to what the site and the store allow. It never displaces output that would be
   * sold.
   */
  private void cut(Connection site, int hour, double storedMwh, Schedule schedule) {
    double efficiency = battery.oneWayEfficiency();
    double mostIn =
        Math.min(
            battery.usableMwh() - storedMwh,
            efficiency * (site.outputMwh()[hour] - site.leastExportMwh()));
    double mostOut =
        Math.min(storedMwh, (site.limitMw() - site.exportMwh(hour, prices[hour], 0)) / efficiency);
    schedule.store(
        hour,
        Math.max(-mostOut, Math.min(mostIn, schedule.storedChangeMwh(hour, battery))),
        efficiency);
  }

  /** Fills in a day and its look-ahead, with NaN where the day could not be settled. */
  private void predict(double[] series, int day, double[] forecast) {
    Arrays.fill(sums, 0);
    Arrays.fill(counts, 0);
    int start = timeline.dayStart(day);
    for (int hour = timeline.dayStart(Math.max(0, day - lookBackDays)); hour < start; hour++) {
      if (!Double.isNaN(prices[perHour * hour])) {
        int slot = perHour * timeline.clockHour(hour);
        counts[slot]++;
        sums[slot] += series[perHour * hour];
        for (int i = 1; i < perHour; i++) {
          sums[slot + i] += series[perHour * hour + i];
        }
      }
    }
    int hours = timeline.dayEnd(day) - start;
    for (int hour = 0; hour < hours + LOOK_AHEAD_HOURS; hour++) {
      int slot = perHour * (hour < hours ? timeline.clockHour(start + hour) : hour - hours);
      boolean cannotSettle = hour < hours && Double.isNaN(prices[perHour * (start + hour)]);
      for (int i = 0; i < perHour; i++) {
        forecast[perHour * hour + i] = cannotSettle ? Double.NaN : sums[slot + i] / counts[slot];
      }
    }
  }
}
