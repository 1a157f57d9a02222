package io.fairwatt.model.market;

import java.time.LocalDate;
import java.time.YearMonth;

/** How many peak and off-peak hours a month has on a market's true calendar. */
public record MonthHours(int peak, int offpeak) {
  public static MonthHours of(Market market, YearMonth month) {
    int peak = 0;
    int total = 0;
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      LocalDate date = month.atDay(day);
      for (int hourEnding : market.hoursEnding(date)) {
        peak += market.isPeak(date, hourEnding) ? 1 : 0;
        total++;
      }
    }
    return new MonthHours(peak, total - peak);
  }

  public int in(Period period) {
    return period == Period.PEAK ? peak : offpeak;
  }
}
