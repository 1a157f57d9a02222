package io.fairwatt.files.table;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.jspecify.annotations.Nullable;

/**
 * A date as written, perhaps with a time and an offset.
 *
 * @param month the first number of an ambiguous date
 * @param day the second number of an ambiguous date
 * @param ambiguous whether day and month may be the other way round, which only the whole column
 *     can show
 * @param minute of the day, up to 1440 for 24:00; {@link #NONE} without a time
 * @param offsetMinutes from UTC; {@link #NONE} for a local time
 * @param shortMillis how far short of that minute the time was written; negative if past it
 * @param yearFirst the other date that three numbers of two digits may mean
 */
public record ParsedTime(
    int year,
    int month,
    int day,
    boolean ambiguous,
    int minute,
    int offsetMinutes,
    int shortMillis,
    @Nullable LocalDate yearFirst) {
  public static final int NONE = Integer.MIN_VALUE;

  /** A date alone. */
  public static ParsedTime of(int year, int month, int day, boolean ambiguous) {
    return new ParsedTime(year, month, day, ambiguous, NONE, NONE, 0, null);
  }

  public ParsedTime at(int minuteOfDay, int offset, int millisShort) {
    return new ParsedTime(year, month, day, ambiguous, minuteOfDay, offset, millisShort, yearFirst);
  }

  ParsedTime or(@Nullable LocalDate other) {
    return new ParsedTime(year, month, day, ambiguous, minute, offsetMinutes, shortMillis, other);
  }

  public boolean hasTime() {
    return minute != NONE;
  }

  public boolean hasOffset() {
    return offsetMinutes != NONE;
  }

  /** Whether this is a real date, read with the day first or not. */
  public boolean isValid(boolean dayFirst) {
    int m = ambiguous && dayFirst ? day : month;
    int d = ambiguous && dayFirst ? month : day;
    return m >= 1 && m <= 12 && d >= 1 && d <= Month.of(m).length(Year.isLeap(year));
  }

  public LocalDate date(boolean dayFirst) {
    return ambiguous && dayFirst ? LocalDate.of(year, day, month) : LocalDate.of(year, month, day);
  }
}
