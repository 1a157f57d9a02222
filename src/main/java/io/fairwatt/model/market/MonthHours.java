package io.fairwatt.model.market;

import java.time.LocalDate;
import java.time.YearMonth;

/** How many peak and off-peak hours a month has on a market's true calendar. */
public record MonthHours(int peak, int offpeak) {
  public static MonthHours of(Market market, YearMonth month) {
    int peak = 0;
    int offpeak = 0;
    for (int day = 1; day <= month.lengthOfMonth(); day++) {
      MonthHours hours = of(market, month.atDay(day));
      peak += hours.peak;
      offpeak += hours.offpeak;
    }
    return new MonthHours(peak, offpeak);
  }

  /** The peak and off-peak hours of one day. */
  public static MonthHours of(Market market, LocalDate date) {
    int peak = 0;
    int[] hours = market.hoursEnding(date);
    int peakHours = market.peakHours(date);
    for (int hourEnding : hours) {
      peak += peakHours >> hourEnding & 1;
    }
    return new MonthHours(peak, hours.length - peak);
  }

  public int in(Period period) {
    return period == Period.PEAK ? peak : offpeak;
  }
}
