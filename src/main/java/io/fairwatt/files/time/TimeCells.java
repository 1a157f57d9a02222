package io.fairwatt.files.time;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row's date, and its end, from one cell or several. */
final class TimeCells {
  /** Any year of 365 days serves a table that has none. */
  static final int NO_YEAR = 2001;

  private static final Pattern REPEATED =
      Pattern.compile("(?i)(.*\\d:\\d\\d) *(\\*|\\(?dst\\)?|x|b)");
  private static final Pattern DATE_AND_HOUR =
      Pattern.compile("(?i)(.{8,}?) +([01]?\\d|2[0-4])(\\*|x)?");
  private static final Pattern RANGE = Pattern.compile("(.{12,}?) +[-\u2013] +(.{12,})");

  /** A row's date or start; its end if the same cell has it; whether it marks the repeated hour. */
  record Written(ParsedTime stamp, @Nullable ParsedTime end, boolean repeated) {}

  private TimeCells() {}

  static Optional<Written> of(TableReader reader, TableRow row, int column) {
    Optional<ParsedTime> whole = reader.parseTime(row, column);
    if (whole.isPresent() || row.cell(column) == null) {
      return whole.map(stamp -> new Written(stamp, null, false));
    }
    Matcher range = RANGE.matcher(row.text(column));
    if (range.matches()) {
      return reader
          .parseTime(range.group(2))
          .flatMap(
              end -> reader.parseTime(range.group(1)).map(start -> new Written(start, end, false)));
    }
    Matcher numbered = DATE_AND_HOUR.matcher(row.text(column));
    if (numbered.matches()) {
      int minute = 60 * Integer.parseInt(numbered.group(2));
      return reader
          .parseTime(numbered.group(1))
          .filter(date -> !date.hasTime())
          .map(
              date ->
                  new Written(
                      date.at(minute, ParsedTime.NONE, 0), null, numbered.group(3) != null));
    }
    Matcher repeated = REPEATED.matcher(row.text(column));
    return repeated.matches()
        ? reader.parseTime(repeated.group(1)).map(stamp -> new Written(stamp, null, true))
        : Optional.empty();
  }

  /** Reads a date from columns of year, month and day. The month may be a number or a name. */
  static Optional<Written> of(TableReader reader, TableRow row, int year, int month, int day) {
    String digits =
        year < 0 ? String.valueOf(NO_YEAR) : row.text(year).replaceFirst("^(?=\\d\\d$)", "20");
    return reader
        .parseTime(
            Stream.of(digits, row.text(month), row.text(day))
                .map(part -> part.replaceFirst("[.,]0+$", ""))
                .collect(joining("-")))
        .filter(unused -> digits.length() >= 4)
        .map(stamp -> new Written(stamp, null, false));
  }
}
