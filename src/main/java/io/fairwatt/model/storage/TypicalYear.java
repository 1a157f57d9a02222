package io.fairwatt.model.storage;

import java.time.Month;
import java.util.stream.IntStream;

/**
 * Turns a history into a 365-day year month by month, so that a history with four summers and three
 * winters does not overweight summer.
 */
final class TypicalYear {
  private final double[] amounts = new double[12];
  private final double[] days = new double[12];

  void add(int calendarMonth, double amount, double observedDays) {
    amounts[calendarMonth - 1] += amount;
    days[calendarMonth - 1] += observedDays;
  }

  /**
   * The year's total. Months never seen are assumed to be like the mean of the others. NaN if none
   * was seen.
   */
  double total() {
    double total = 0;
    int coveredDays = 0;
    for (int month = 0; month < 12; month++) {
      if (days[month] > 0) {
        int length = Month.of(month + 1).length(false);
        total += amounts[month] / days[month] * length;
        coveredDays += length;
      }
    }
    return total * 365 / coveredDays;
  }

  /** The parts of the total, from January. */
  double[] months() {
    double meanDay = total() / 365;
    return IntStream.range(0, 12)
        .mapToDouble(
            month ->
                (days[month] > 0 ? amounts[month] / days[month] : meanDay)
                    * Month.of(month + 1).length(false))
        .toArray();
  }
}
