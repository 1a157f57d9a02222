package io.fairwatt.model.market;

import static java.time.DayOfWeek.MONDAY;
import static java.time.DayOfWeek.SUNDAY;
import static java.time.DayOfWeek.THURSDAY;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.TemporalAdjusters;
import java.util.Set;

/**
 * The days on which a market has no peak hours.
 *
 * @param nerc whether the six NERC holidays count
 * @param yearly days that recur on the same date
 * @param dates single days
 * @param moving days whose date changes from year to year
 */
public record Holidays(boolean nerc, Set<MonthDay> yearly, Set<LocalDate> dates, Set<Moving> moving)
    implements Serializable {
  public static final Holidays NERC = new Holidays(true, Set.of(), Set.of(), Set.of());

  /** A holiday that has a rule. */
  public sealed interface Moving extends Serializable {
    LocalDate in(int year);
  }

  /** So many days after Easter Sunday. */
  public record Easter(int daysAfter) implements Moving {
    /** By Gauss's rule for the Gregorian calendar. */
    @Override
    public LocalDate in(int year) {
      int century = year / 100;
      int shift = 15 + (3 * century + 3) / 4 - (8 * century + 13) / 25;
      int moon = (19 * (year % 19) + shift) % 30;
      LocalDate fullMoon = LocalDate.of(year, 3, 21).plusDays(moon - (moon + year % 19 / 11) / 29);
      return fullMoon.with(TemporalAdjusters.next(SUNDAY)).plusDays(daysAfter);
    }
  }

  /** The nth of some days of the week, counted from a date on: the second Monday from 1 June. */
  public record Counted(int nth, Set<DayOfWeek> days, MonthDay from) implements Moving {
    @Override
    public LocalDate in(int year) {
      LocalDate date = from.atYear(year).minusDays(1);
      for (int found = 0; found < nth; found += days.contains(date.getDayOfWeek()) ? 1 : 0) {
        date = date.plusDays(1);
      }
      return date;
    }
  }

  /** A yearly day that moves to Monday when it falls on a Sunday. */
  public record OffSunday(MonthDay day) implements Moving {
    @Override
    public LocalDate in(int year) {
      return day.atYear(year).plusDays(day.atYear(year).getDayOfWeek() == SUNDAY ? 1 : 0);
    }
  }

  /** A yearly day that has been a holiday since some year. Earlier years get that first date. */
  public record Since(MonthDay day, int firstYear) implements Moving {
    @Override
    public LocalDate in(int year) {
      return day.atYear(Math.max(year, firstYear));
    }
  }

  public boolean contains(LocalDate date) {
    for (Moving holiday : moving) {
      if (holiday.in(date.getYear()).equals(date)) {
        return true;
      }
    }
    return (nerc && isNerc(date))
        || (!yearly.isEmpty() && yearly.contains(MonthDay.from(date)))
        || (!dates.isEmpty() && dates.contains(date));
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
