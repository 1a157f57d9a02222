package io.fairwatt.model.book;

import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.valuation.Plan;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A plant's expected output in any month, past or to come, on its market's calendar. */
final class PlannedOutput {
  private final Plan plan;
  private final Map<YearMonth, int[][]> hoursByDay = new HashMap<>();

  PlannedOutput(Plan plan) {
    this.plan = plan;
  }

  Plan plan() {
    return plan;
  }

  /** The mean MW in a month's peak or off-peak hours. */
  double mw(YearMonth month, Period period) {
    return plan.mwh(month, period) / Math.max(1, hours(month, 1, month.lengthOfMonth(), period));
  }

  /** The planned output on some days of a month, both ends included. */
  double mwh(YearMonth month, int firstDay, int lastDay) {
    return Arrays.stream(Period.values())
        .mapToDouble(period -> mw(month, period) * hours(month, firstDay, lastDay, period))
        .sum();
  }

  int hours(YearMonth month, int firstDay, int lastDay, Period period) {
    int[] before = hoursByDay.computeIfAbsent(month, this::runningHours)[period.ordinal()];
    return before[lastDay] - before[firstDay - 1];
  }

  private int[][] runningHours(YearMonth month) {
    int[][] running = new int[2][month.lengthOfMonth() + 1];
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      MonthHours hours = MonthHours.of(plan.asset().market(), month.atDay(day));
      for (Period period : Period.values()) {
        running[period.ordinal()][day] = running[period.ordinal()][day - 1] + hours.in(period);
      }
    }
    return running;
  }
}
