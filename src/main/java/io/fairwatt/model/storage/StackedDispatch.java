package io.fairwatt.model.storage;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Trading and reserves together, with hindsight.
 *
 * <p>Reserves depend on the store's level and on its change at once, which {@link Lots} cannot
 * hold. So this is a dynamic program over fine levels of the store. Its schedule is always
 * feasible, and falls short of the linear program's optimum by what the levels cannot resolve.
 */
final class StackedDispatch {
  /**
   * The most levels of the store. This bounds the memory, since each hour keeps a choice for each
   * level.
   */
  private static final int MAX_LEVELS = 1500;

  private static final int STEPS_IN_A_DISCHARGE = 400;

  private final Battery battery;
  private final double efficiency;
  private final double[] levels;

  // The current hour's price and wear, and the best margin at each level at the end of the hour
  // before.
  private double price;
  private double wear;
  private double[] before;

  StackedDispatch(Battery battery) {
    this.battery = battery;
    efficiency = battery.oneWayEfficiency();
    // A full discharge is a whole number of steps. Choose the number that makes a full charge
    // closest to whole too.
    int most =
        (int) Math.max(1, Math.min(STEPS_IN_A_DISCHARGE, MAX_LEVELS / battery.mwhPerCycle()));
    int steps =
        IntStream.rangeClosed(Math.max(1, most * 3 / 4), most)
            .boxed()
            .min(
                Comparator.comparingDouble(
                    count -> (count * battery.roundTripEfficiency() + 1e-9) % 1 - 1e-6 * count))
            .orElseThrow();
    double step = 1 / efficiency / steps;
    levels =
        IntStream.rangeClosed(0, (int) Math.ceil(battery.usableMwh() / step - 1e-9))
            .mapToDouble(level -> Math.min(level * step, battery.usableMwh()))
            .toArray();
    before = new double[0];
  }

  Schedule schedule(double[] prices, Reserves reserves, IntToDoubleFunction wearOfHour) {
    short[][] origins = new short[prices.length][];
    before = new double[] {0};
    for (int hour = 0; hour < prices.length; hour++) {
      if (!Double.isNaN(prices[hour])) {
        price = prices[hour];
        wear = wearOfHour.applyAsDouble(hour);
        origins[hour] = advance(new ReserveHour(reserves, hour, battery));
      }
    }
    int level =
        IntStream.range(0, before.length)
            .reduce((best, other) -> before[other] > before[best] ? other : best)
            .orElseThrow();
    Schedule schedule = new Schedule(prices.length);
    for (int hour = prices.length - 1; hour >= 0; hour--) {
      if (origins[hour] != null) {
        schedule.store(hour, levels[level] - levels[origins[hour][level]], efficiency);
        level = origins[hour][level];
      }
    }
    return schedule;
  }

  /** For each level that the hour can end at, the best to start from. */
  private short[] advance(ReserveHour reserves) {
    int reach = before.length;
    while (reach < levels.length
        && levels[reach] - levels[before.length - 1] <= efficiency + Lots.TOLERANCE_MWH) {
      reach++;
    }
    double[] after = new double[reach];
    short[] origins = new short[reach];
    int lowest = 0;
    int highest = 0;
    int charging = 0;
    int discharging = 0;
    for (int to = 0; to < reach; to++) {
      while (levels[to] - levels[lowest] > efficiency + Lots.TOLERANCE_MWH) {
        lowest++;
      }
      while (highest + 1 < before.length
          && levels[highest + 1] - levels[to] <= 1 / efficiency + Lots.TOLERANCE_MWH) {
        highest++;
      }
      // At a negative price the margin is concave on each side of resting, but not across it.
      charging = climb(reserves, to, charging, lowest, Math.min(highest, to));
      after[to] = margin(reserves, charging, to);
      origins[to] = (short) charging;
      if (highest > to) {
        discharging = climb(reserves, to, discharging, to + 1, highest);
        double selling = margin(reserves, discharging, to);
        if (selling > after[to]) {
          after[to] = selling;
          origins[to] = (short) discharging;
        }
      }
    }
    before = after;
    return origins;
  }

  /**
   * The best origin moves little from one level to the next, so the search starts at the last one.
   */
  private int climb(ReserveHour reserves, int to, int start, int lowest, int highest) {
    int from = Math.max(lowest, Math.min(highest, start));
    double best = margin(reserves, from, to);
    for (int direction = 1; direction >= -1; direction -= 2) {
      for (int next = from + direction; next >= lowest && next <= highest; next += direction) {
        double margin = margin(reserves, next, to);
        if (margin <= best) {
          break;
        }
        best = margin;
        from = next;
      }
    }
    return from;
  }

  private double margin(ReserveHour reserves, int from, int to) {
    double change = levels[to] - levels[from];
    double mw = change > 0 ? change / efficiency : -change * efficiency;
    return before[from]
        + mw * (change > 0 ? -price : price - wear)
        + reserves.revenue(1 - mw, levels[to]);
  }
}
