package io.fairwatt.files.time;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingLong;
import static java.util.Objects.requireNonNull;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.HourLabel;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.time.TimeColumn.TimeRole;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Picks the columns that tell a row's time, by their headers and the cells below. */
final class TimeColumnFinder {
  static final String BEGINS = "hb|.*(begin(ning)?|start(ing)?)(time)?";
  static final String ENDS = "he|.*end(ing)?(time)?";

  private final Header header;
  private final TableReader reader;
  private final Map<Field, List<Integer>> found;
  private final List<Integer> stamps = new ArrayList<>();
  private final List<Integer> hours = new ArrayList<>();
  private final Map<TimeRole, Integer> chosen = new EnumMap<>(TimeRole.class);

  /**
   * Sorts the candidates by their cells, since "Time" and "Timestamp" may each head hours or
   * timestamps.
   */
  TimeColumnFinder(Header header, Map<Field, List<Integer>> found) {
    this.header = header;
    this.found = found;
    reader = header.reader();
    for (int column : all(Field.TIMESTAMP)) {
      boolean hour =
          header.first(column).flatMap(row -> HourLabel.parse(row.cell(column))).isPresent();
      (hour ? hours : stamps).add(column);
    }
    for (int column : all(Field.HOUR).stream().sorted(Comparator.reverseOrder()).toList()) {
      if (firstStamp(column).isPresent()) {
        stamps.add(column);
      } else {
        hours.add(0, column);
      }
    }
  }

  /**
   * Chooses the columns. It prefers a timestamp in UTC or with an offset, then a date and hour,
   * then a local timestamp.
   */
  Map<TimeRole, Integer> choose(boolean timestampIsGiven) {
    Optional<Integer> stamp =
        stamps.stream()
            .filter(column -> 2 * filled(column) > mostFilled())
            .min(
                comparing((Integer column) -> !isAbsolute(column))
                    .thenComparing(column -> !header.says(column, "local"))
                    .thenComparing(column -> !header.says(column, BEGINS))
                    .thenComparing(column -> header.says(column, ENDS)));
    boolean dateAndHour = !all(Field.DATE).isEmpty() && !hours.isEmpty();
    if (stamp.isPresent() && (timestampIsGiven || isAbsolute(stamp.get()) || !dateAndHour)) {
      chooseStamp(stamp.get());
    } else {
      chosen.put(
          TimeRole.DATE,
          all(Field.DATE).stream()
              .max(comparingLong(this::filled))
              .orElseThrow(
                  () ->
                      reader.fault(
                          header.row(),
                          "the header has no date or timestamp column. Name yours in ingest.columns.date")));
      take(TimeRole.HOUR, hours);
      int day = requireNonNull(chosen.get(TimeRole.DATE));
      if (firstStamp(day).isEmpty() && header.has("month|mo")) {
        take(TimeRole.MONTH, header.columns("month|mo"));
        take(TimeRole.YEAR, header.columns("year|yr"));
      }
    }
    if (chosen.containsKey(TimeRole.HOUR) && hasWholeHours()) {
      take(
          TimeRole.MINUTE,
          header.columns(header.has("max") ? "minute|minutes" : "minute|minutes|min").stream()
              .filter(this::holdsMinutes)
              .toList());
    }
    take(TimeRole.ZONE, header.columns("time zone|tz|utc offset|tz offset|gmt offset"));
    int date = requireNonNull(chosen.get(TimeRole.DATE));
    boolean daysOnly =
        !hasTimes(date) && !isAbsolute(date) && TimeColumn.findHourColumns(header).length == 0;
    // Beside an hour, a settlement period still counts from midnight, and adds nothing.
    take(
        TimeRole.INTERVAL,
        all(Field.INTERVAL).stream()
            .filter(
                column ->
                    chosen.containsKey(TimeRole.HOUR)
                        ? !header.says(column, "settlement|trading")
                        : daysOnly)
            .toList());
    take(TimeRole.REPEATED_HOUR, all(Field.REPEATED_HOUR));
    return chosen;
  }

  private void chooseStamp(int column) {
    chosen.put(TimeRole.DATE, column);
    if (!isAbsolute(column) && !hours.isEmpty() && !hasTimes(column)) {
      take(TimeRole.HOUR, hours);
    } else if (!header.says(column, ENDS)) {
      take(
          TimeRole.END,
          stamps.stream()
              .filter(end -> header.says(end, ENDS) && isAbsolute(end) == isAbsolute(column))
              .filter(end -> 2 * filled(end) > filled(column))
              .toList());
      Integer end = chosen.get(TimeRole.END);
      if (end != null && firstStamp(end).equals(firstStamp(column))) {
        chosen.put(TimeRole.DATE, requireNonNull(chosen.remove(TimeRole.END)));
      }
    }
    if (!isAbsolute(column) && hasTimes(column)) {
      take(
          TimeRole.OTHER_ZONE,
          stamps.stream().filter(other -> isOnAnotherClock(other, column)).toList());
    }
  }

  private boolean isOnAnotherClock(int other, int column) {
    return !header.says(other, BEGINS + "|" + ENDS)
        && !header.says(column, BEGINS + "|" + ENDS)
        && hasTimes(other)
        && !firstStamp(other)
            .map(ParsedTime::minute)
            .map(minute -> Math.max(0, minute))
            .equals(firstStamp(column).map(ParsedTime::minute).map(minute -> Math.max(0, minute)));
  }

  private boolean hasWholeHours() {
    int hour = requireNonNull(chosen.get(TimeRole.HOUR));
    return header.sample().stream()
        .flatMap(row -> HourLabel.parse(row.cell(hour)).stream())
        .allMatch(label -> label.minutes() % 60 == 0);
  }

  /** Whether a column holds minutes, since "Min" may also head a minimum. */
  private boolean holdsMinutes(int column) {
    return header.first(column).filter(row -> row.text(column).matches("[0-5]?\\d")).isPresent();
  }

  /**
   * How many rows the fullest timestamp column has, less one. The dates of forwards beside a
   * history fill far fewer.
   */
  private long mostFilled() {
    return stamps.stream().mapToLong(this::filled).max().orElse(0) - 1;
  }

  private boolean isAbsolute(int column) {
    return ZoneClues.of(header, column)
            .filter(zone -> header.says(column, "utc|gmt") || zone.equals(ZoneOffset.UTC))
            .isPresent()
        || firstStamp(column).filter(ParsedTime::hasOffset).isPresent();
  }

  private boolean hasTimes(int column) {
    return header.sample().stream()
        .anyMatch(
            row -> reader.parseTime(row, column).filter(stamp -> stamp.minute() > 0).isPresent());
  }

  private long filled(int column) {
    return header.sample().stream().filter(row -> row.cell(column) != null).count();
  }

  private Optional<ParsedTime> firstStamp(int column) {
    return header.first(column).flatMap(row -> reader.parseTime(row, column));
  }

  private List<Integer> all(Field field) {
    return found.getOrDefault(field, List.of());
  }

  private void take(TimeRole part, List<Integer> columns) {
    columns.stream().findFirst().ifPresent(column -> chosen.put(part, column));
  }
}
