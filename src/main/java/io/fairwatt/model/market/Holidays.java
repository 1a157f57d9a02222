package io.fairwatt.model.market;

import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.THURSDAY;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Set;

/**
 * The days on which a market has no peak hours.
 *
 * @param nerc whether the six NERC holidays count
 * @param yearly days that recur on the same date
 * @param dates single days
 */
public record Holidays(boolean nerc, Set<MonthDay> yearly, Set<LocalDate> dates)
    implements Serializable {
  public static final Holidays NERC = new Holidays(true, Set.of(), Set.of());

  public boolean contains(LocalDate date) {
    return (nerc && isNerc(date)) || yearly.contains(MonthDay.from(date)) || dates.contains(date);
  }

  private static boolean isNerc(LocalDate date) {
    int day = date.getDayOfMonth();
    DayOfWeek weekday = date.getDayOfWeek();
    return switch (date.getMonth()) {
      case JANUARY -> observes(1, day, weekday);
      case MAY -> weekday == MONDAY && day > 24;
      case JULY -> observes(4, day, weekday);
      case SEPTEMBER -> weekday == MONDAY && day <= 7;
      case NOVEMBER -> weekday == THURSDAY && day > 21 && day <= 28;
      case DECEMBER -> observes(25, day, weekday);
      default -> false;
    };
  }

  /** A Sunday holiday moves to Monday; a Saturday one stays. */
  private static boolean observes(int holiday, int day, DayOfWeek weekday) {
    return (day == holiday && weekday != SUNDAY) || (day == holiday + 1 && weekday == MONDAY);
  }
}
