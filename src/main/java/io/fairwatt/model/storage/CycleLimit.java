package io.fairwatt.model.storage;

import io.fairwatt.model.risk.Statistics;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Holds a rule to a warranty's cycles in each twelve months from the timeline's start. A part of a
 * year gets its share.
 *
 * <p>Each year gets the least hurdle on discharge that keeps it within the limit, which is the
 * limit's shadow price. Cycles fall in steps, so the schedules on both sides of that hurdle are
 * blended to use the whole allowance.
 */
final class CycleLimit {
  private static final int HALVINGS = 18;

  private final int[] yearOf;
  private final double[] allowedMwh;
  private final double wearCost;
  private final double prohibitive;

  /** Sets up the limit. The prices may be those of intervals within the timeline's hours. */
  CycleLimit(
      double cyclesPerYear, Battery battery, Timeline timeline, double[] buy, double[] sell) {
    int perHour = buy.length / timeline.hours();
    wearCost = battery.wearCostPerMwh();
    yearOf = new int[buy.length];
    for (int day = 0; day < timeline.days(); day++) {
      Arrays.fill(
          yearOf,
          perHour * timeline.dayStart(day),
          perHour * timeline.dayEnd(day),
          timeline.month(day) / 12);
    }
    double[] priced = byYear(i -> Double.isNaN(buy[i]) ? 0 : 1);
    allowedMwh =
        Arrays.stream(priced)
            .map(
                intervals ->
                    cyclesPerYear * battery.mwhPerCycle() * Math.min(1, intervals / perHour / 8760))
            .toArray();
    prohibitive =
        1
            + 2
                * Stream.of(buy, sell)
                    .flatMapToDouble(prices -> Arrays.stream(Statistics.present(prices)))
                    .map(Math::abs)
                    .max()
                    .orElse(0)
                / battery.roundTripEfficiency();
  }

  /**
   * A rule's schedule, held to the limit.
   *
   * @param rule gives a schedule for any cost of wear in each interval
   */
  Schedule limit(Function<IntToDoubleFunction, Schedule> rule) {
    // The logarithm of one plus the hurdle, which is mostly a few $ but may be thousands.
    double[] low = new double[allowedMwh.length];
    Schedule free = under(low, rule);
    double[] freeMwh = byYear(free::dischargeMwh);
    double[] high =
        years()
            .mapToDouble(year -> freeMwh[year] > allowedMwh[year] ? Math.log1p(prohibitive) : 0)
            .toArray();
    if (Arrays.equals(low, high)) {
      return free;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      double[] middle = years().mapToDouble(year -> (low[year] + high[year]) / 2).toArray();
      double[] mwh = byYear(under(middle, rule)::dischargeMwh);
      years().forEach(year -> (mwh[year] > allowedMwh[year] ? low : high)[year] = middle[year]);
    }
    Schedule within = under(high, rule);
    Schedule beyond = under(low, rule);
    within.towards(beyond, shareThatFits(within, beyond));
    // One year's hurdle can shift a discharge into its neighbour.
    return within.times(shareThatFits(new Schedule(yearOf.length), within));
  }

  /** How far one schedule can move towards another before some year reaches its limit. */
  private double shareThatFits(Schedule from, Schedule to) {
    double[] least = byYear(from::dischargeMwh);
    double[] most = byYear(to::dischargeMwh);
    return years()
        .filter(year -> most[year] > Math.max(least[year], allowedMwh[year]))
        .mapToDouble(
            year -> Math.max(0, (allowedMwh[year] - least[year]) / (most[year] - least[year])))
        .min()
        .orElse(1);
  }

  private Schedule under(double[] logHurdles, Function<IntToDoubleFunction, Schedule> rule) {
    double[] wear =
        Arrays.stream(logHurdles).map(hurdle -> wearCost + Math.expm1(hurdle)).toArray();
    return rule.apply(interval -> wear[yearOf[interval]]);
  }

  private IntStream years() {
    return IntStream.range(0, allowedMwh.length);
  }

  private double[] byYear(IntToDoubleFunction amount) {
    double[] sums = new double[yearOf[yearOf.length - 1] + 1];
    for (int i = 0; i < yearOf.length; i++) {
      sums[yearOf[i]] += amount.applyAsDouble(i);
    }
    return sums;
  }
}
