package io.fairwatt.model.storage;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A battery and the rules by which it trades.
 *
 * @param twoCycleMonths the months, 1 to 12, in which the window rules may cycle twice a day
 * @param lookBackDays the days from which {@link Dispatch#FORECAST} predicts the next
 * @param cyclesPerYear the most that the warranty allows; infinite for no limit
 */
public record TradingRules(
    Battery battery, Set<Integer> twoCycleMonths, int lookBackDays, double cyclesPerYear)
    implements Serializable {
  private static final double HURDLE_ACCURACY = 1e-4;

  /** Without a limit on cycles. */
  public TradingRules(Battery battery, Set<Integer> twoCycleMonths, int lookBackDays) {
    this(battery, twoCycleMonths, lookBackDays, Double.POSITIVE_INFINITY);
  }

  public TradingRules with(Battery other) {
    return new TradingRules(other, twoCycleMonths, lookBackDays, cyclesPerYear);
  }

  /**
   * The strategy that holds the same rule to one cycle a day. The block rules lose their second
   * block. The others keep to one on average, as a warranty counts cycles, by skipping the thinnest
   * spreads: the least hurdle that does so is the shadow price of the limit.
   */
  public TradingRules withOneCycle(Dispatch dispatch, NodePrices prices) {
    if (dispatch.needsWholeDays()) {
      return new TradingRules(battery, Set.of(), lookBackDays, cyclesPerYear);
    }
    DoublePredicate tooMany =
        hurdle -> withHurdle(hurdle).earnings(dispatch, prices).cyclesPerDay() > 1;
    if (!tooMany.test(0)) {
      return this;
    }
    double low = 0;
    double high = 1;
    while (tooMany.test(high)) {
      low = high;
      high *= 2;
    }
    // Cycles fall in steps, so a root finder could stop on the wrong side of the limit.
    while (high - low > HURDLE_ACCURACY * Math.max(1, high)) {
      double middle = (low + high) / 2;
      if (tooMany.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return withHurdle(high);
  }

  private TradingRules withHurdle(double perMwh) {
    return with(battery.withWearCost(battery.wearCostPerMwh() + perMwh));
  }

  /**
   * The charge and discharge under a rule, in each of its intervals.
   *
   * @throws IllegalArgumentException for {@link Dispatch#PUBLISHED}, which has no schedule
   */
  public Schedule schedule(Dispatch dispatch, NodePrices prices) {
    if (Double.isInfinite(cyclesPerYear)) {
      double wearCost = battery.wearCostPerMwh();
      return schedule(dispatch, prices, interval -> wearCost);
    }
    Schedule kept =
        new CycleLimit(
                cyclesPerYear,
                battery,
                prices.timeline(),
                prices.buying(dispatch),
                prices.selling(dispatch))
            .limit(wear -> schedule(dispatch, prices, wear));
    return dispatch == Dispatch.STACKED ? kept.oneWay(battery) : kept;
  }

  private Schedule schedule(Dispatch dispatch, NodePrices prices, IntToDoubleFunction wear) {
    Timeline timeline = prices.timeline();
    double[] buy = prices.buying(dispatch);
    // In quarter-hours, a battery is one of four times the duration that trades a quarter of the
    // energy.
    int perHour = prices.perHour(dispatch);
    Battery stepped = battery.withDurationHours(battery.durationHours() * perHour);
    Schedule schedule =
        switch (dispatch) {
          case OPTIMAL -> optimal(buy, prices.plant(), stepped, wear);
          case FORECAST -> new ForecastDispatch(prices, stepped, lookBackDays).schedule(wear);
          case STACKED ->
              new StackedDispatch(battery)
                  .schedule(buy, Objects.requireNonNull(prices.reserves()), wear);
          case WINDOWS, DA_RT ->
              new WindowDispatch(battery)
                  .schedule(
                      buy, prices.selling(dispatch), timeline, day -> cycles(timeline, day), wear);
          case PUBLISHED ->
              throw new IllegalArgumentException("The published rule has no schedule");
        };
    return schedule.times(1.0 / perHour);
  }

  private static Schedule optimal(
      double[] prices, @Nullable Connection plant, Battery battery, IntToDoubleFunction wear) {
    Schedule schedule = new Schedule(prices.length);
    if (plant == null) {
      new OptimalDispatch(battery).solve(prices, wear, prices.length, 0, schedule);
    } else {
      new ColocatedDispatch(battery).solve(prices, plant, wear, prices.length, 0, schedule);
    }
    return schedule;
  }

  /** What a rule earns. Beside a plant, that is what the battery adds to the plant's revenue. */
  public Earnings earnings(Dispatch dispatch, NodePrices prices) {
    return dispatch == Dispatch.PUBLISHED
        ? published(prices.traded(), prices.timeline())
        : earnings(dispatch, prices, schedule(dispatch, prices));
  }

  /** The earnings of a schedule that the rule has given. */
  public Earnings earnings(Dispatch dispatch, NodePrices prices, Schedule schedule) {
    return earnings(dispatch, prices, schedule, margins(dispatch, prices, schedule));
  }

  /** The earnings from a part of each interval's margin, such as one reserve's. */
  public Earnings earnings(
      Dispatch dispatch, NodePrices prices, Schedule schedule, IntToDoubleFunction margins) {
    Timeline timeline = prices.timeline();
    int perHour = prices.perHour(dispatch);
    double[] hourly = perHour > 1 ? prices.traded() : prices.buying(dispatch);
    Earnings earnings = new Earnings(timeline, 1 - battery.auxiliaryShare());
    for (int day = dispatch.firstDay(); day < timeline.days(); day++) {
      int priced = timeline.pricedHours(hourly, day);
      if (dispatch.needsWholeDays()
          && !(priced == timeline.fullDayHours(day)
              && timeline.isWholeDay(prices.selling(dispatch), day))) {
        continue;
      }
      double margin = 0;
      double deliveredMwh = 0;
      for (int i = perHour * timeline.dayStart(day); i < perHour * timeline.dayEnd(day); i++) {
        margin += margins.applyAsDouble(i);
        deliveredMwh += schedule.dischargeMwh(i);
      }
      earnings.addDay(
          day,
          priced,
          margin,
          deliveredMwh * battery.wearCostPerMwh(),
          deliveredMwh / battery.mwhPerCycle());
    }
    return earnings;
  }

  /** What a schedule earns in each interval, net of wear and before auxiliaries. */
  public IntToDoubleFunction margins(Dispatch dispatch, NodePrices prices, Schedule schedule) {
    double[] buy = prices.buying(dispatch);
    double[] sell = prices.selling(dispatch);
    Connection plant = prices.plant();
    if (plant != null) {
      return hour ->
          Double.isNaN(buy[hour])
              ? 0
              : buy[hour]
                      * plant.addedMwh(
                          hour, buy[hour], schedule.dischargeMwh(hour) - schedule.chargeMwh(hour))
                  + plant.addedCredit(hour, buy[hour], schedule)
                  - battery.wearCostPerMwh() * schedule.dischargeMwh(hour);
    }
    if (dispatch == Dispatch.STACKED) {
      Reserves reserves = Objects.requireNonNull(prices.reserves());
      double[] fees = new double[buy.length];
      reserves
          .sold(buy, schedule, battery)
          .forEach((service, mw) -> Vectors.add(fees, 1, reserves.revenue(service, mw)));
      return hour -> fees[hour] + schedule.margin(hour, buy[hour], buy[hour], battery);
    }
    return i -> schedule.margin(i, buy[i], sell[i], battery);
  }

  /**
   * The day's dearest window less its cheapest, in either order, counted twice in two-cycle months.
   * Efficiency and auxiliaries scale the spread, not the energy, and wear is ignored.
   */
  private Earnings published(double[] prices, Timeline timeline) {
    int width = battery.windowHours();
    double efficiency = battery.roundTripEfficiency();
    Earnings earnings = new Earnings(timeline, 1 - battery.auxiliaryShare() / efficiency);
    for (int day = 0; day < timeline.days(); day++) {
      if (timeline.isWholeDay(prices, day) && width <= timeline.fullDayHours(day)) {
        double cheapest = Double.POSITIVE_INFINITY;
        double dearest = Double.NEGATIVE_INFINITY;
        for (int hour = timeline.dayStart(day); hour + width <= timeline.dayEnd(day); hour++) {
          double window = WindowDispatch.sum(prices, hour, width);
          cheapest = Math.min(cheapest, window);
          dearest = Math.max(dearest, window);
        }
        int cycles = cycles(timeline, day);
        double margin = cycles * (dearest - cheapest) / width * battery.usableMwh() * efficiency;
        earnings.addDay(day, timeline.fullDayHours(day), margin, 0, cycles);
      }
    }
    return earnings;
  }

  private int cycles(Timeline timeline, int day) {
    return twoCycleMonths.contains(timeline.calendarMonth(day)) ? 2 : 1;
  }
}
