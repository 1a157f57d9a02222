package io.fairwatt.model.book;

import io.fairwatt.model.market.MonthHours;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A plant's expected output in any month, past or to come, on its market's calendar. */
final class PlannedOutput {
  private record MeanKey(TermSheet.DeliveryDays days, List<Period> periods) {}

  private final Plan plan;
  private final Map<YearMonth, int[][]> allHours = new HashMap<>();
  private final Map<YearMonth, int[][]> operatingHours = new HashMap<>();
  private final Map<MeanKey, Double> meanMw = new HashMap<>();

  PlannedOutput(Plan plan) {
    this.plan = plan;
  }

  Plan plan() {
    return plan;
  }

  /** The mean MW in all of a month's peak or off-peak hours. */
  double mw(YearMonth month, Period period) {
    return plan.mwh(month, period) / Math.max(1, hours(month, 1, month.lengthOfMonth(), period));
  }

  /** The flat MW whose present volume is that of the plan, in some periods of some days. */
  double meanMw(TermSheet.DeliveryDays days, List<Period> periods) {
    return meanMw.computeIfAbsent(new MeanKey(days, periods), this::measureMeanMw);
  }

  /** The planned output on some days of a month, both ends included. */
  double mwh(YearMonth month, int firstDay, int lastDay) {
    return Arrays.stream(Period.values())
        .mapToDouble(period -> mwh(month, firstDay, lastDay, period))
        .sum();
  }

  /** A strip's volume as planned. */
  double mwh(YearMonth month, Strip strip) {
    int first = strip.firstDay();
    int last = strip.lastDay();
    return switch (strip.kind()) {
      case OUTPUT -> mwh(month, first, last);
      case PEAK -> hours(month, first, last, Period.PEAK);
      case OFFPEAK -> hours(month, first, last, Period.OFFPEAK);
      case BY_HOUR -> (last - first + 1) * strip.mwByHour().stream().mapToDouble(mw -> mw).sum();
    };
  }

  int hours(YearMonth month, int firstDay, int lastDay, Period period) {
    int[] before =
        allHours
            .computeIfAbsent(month, unused -> runningHours(month, day -> true))[period.ordinal()];
    return before[lastDay] - before[firstDay - 1];
  }

  /** Those of the {@link #hours} in which the plant operates. */
  int operatingHours(YearMonth month, int firstDay, int lastDay, Period period) {
    int[] before =
        operatingHours
            .computeIfAbsent(month, unused -> runningHours(month, plan.asset().life()::operates))[
            period.ordinal()];
    return before[lastDay] - before[firstDay - 1];
  }

  private double mwh(YearMonth month, int firstDay, int lastDay, Period period) {
    return plan.mwh(month, period)
        / Math.max(1, operatingHours(month, 1, month.lengthOfMonth(), period))
        * operatingHours(month, firstDay, lastDay, period);
  }

  private double measureMeanMw(MeanKey key) {
    // At one rate the weights keep their proportions as days pass, so the MW stay as they are.
    Terms flat = plan.terms().discountedBy(null);
    double mwh = 0;
    double hours = 0;
    for (YearMonth month : key.days.months()) {
      int first = key.days.firstIn(month, LocalDate.MIN);
      int last = key.days.lastIn(month, LocalDate.MAX);
      for (Period period : key.periods) {
        mwh += flat.discountFactor(month) * mwh(month, first, last, period);
        hours += flat.discountFactor(month) * hours(month, first, last, period);
      }
    }
    return hours > 0 ? mwh / hours : 0;
  }

  private int[][] runningHours(YearMonth month, Predicate<LocalDate> counts) {
    int[][] running = new int[2][month.lengthOfMonth() + 1];
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      MonthHours hours = MonthHours.of(plan.asset().market(), month.atDay(day));
      for (Period period : Period.values()) {
        running[period.ordinal()][day] =
            running[period.ordinal()][day - 1]
                + (counts.test(month.atDay(day)) ? hours.in(period) : 0);
      }
    }
    return running;
  }
}
