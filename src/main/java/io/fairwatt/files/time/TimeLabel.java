package io.fairwatt.files.time;

import io.fairwatt.files.table.ParsedTime;
import org.jspecify.annotations.Nullable;

/**
 * A row's time as written, before the whole column has shown its zone and convention.
 *
 * @param minutes the time of day, however the table gave it
 * @param marks any of {@link #BARE}, {@link #REPEATED} and {@link #ENDING}
 * @param interval from 1 within the hour, or 0 where the table has no such column
 * @param end the row's end, where the table has one
 */
public record TimeLabel(
    int rowNumber,
    ParsedTime stamp,
    float minutes,
    int marks,
    int interval,
    @Nullable ParsedTime end) {
  /** A number alone, which in a workbook may be a fraction of a day. */
  static final int BARE = 1;

  /** Marked as autumn's second hour. */
  static final int REPEATED = 2;

  /** Marked as the end of its interval, as HE01 is. */
  static final int ENDING = 4;

  boolean is(int mark) {
    return (marks & mark) != 0;
  }
}
