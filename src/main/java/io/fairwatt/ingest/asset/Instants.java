package io.fairwatt.ingest.asset;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Places wall-clock times on the UTC line, through the two odd days of daylight saving. */
final class Instants {
  /** Marks a placeholder for spring's missing hour. */
  static final int NO_SUCH_TIME = Integer.MIN_VALUE;

  private static final int HOUR = 60;
  private static final int DAY = WallClock.DAY;

  private final TableReader reader;
  private final int column;
  private final Readings rows;
  private final WallClock clock;
  private final ZoneId zone;
  private final Consumer<String> warn;
  private final int[] starts;

  Instants(
      TableReader reader,
      int column,
      Readings rows,
      WallClock clock,
      ZoneId zone,
      Consumer<String> warn) {
    this.reader = reader;
    this.column = column;
    this.rows = rows;
    this.clock = clock;
    this.zone = zone;
    this.warn = warn;
    starts = new int[rows.size()];
  }

  /** Each row's start in minutes since 1970-01-01T00:00Z. */
  int[] starts() {
    Map<Integer, List<Integer>> oddDays = new TreeMap<>();
    boolean descending = clock.days()[0] > clock.days()[starts.length - 1];
    int knownDay = Integer.MIN_VALUE;
    int offset = 0;
    boolean odd = false;
    for (int n = 0; n < starts.length; n++) {
      int i = descending ? starts.length - 1 - n : n;
      int day = clock.minutes()[i] == 0 && clock.ending() ? clock.days()[i] - 1 : clock.days()[i];
      if (day != knownDay) {
        knownDay = day;
        offset = (int) ((long) day * DAY - midnight(day));
        odd = midnight(day + 1) - midnight(day) != DAY;
      }
      if (rows.offsetMinutes(i) != Stamp.NONE) {
        starts[i] = (int) (localStart(i) - rows.offsetMinutes(i));
      } else if (odd) {
        oddDays.computeIfAbsent(day, unused -> new ArrayList<>()).add(i);
      } else if (clock.minutes()[i] > DAY || rows.is(i, Readings.REPEATED)) {
        starts[i] = placeholder(i, "this day has no repeated or 25th hour in " + zone);
      } else {
        starts[i] = (int) (localStart(i) - offset);
      }
    }
    oddDays.forEach(this::placeOddDay);
    return starts;
  }

  private void placeOddDay(int day, List<Integer> ofDay) {
    ZoneOffsetTransition change =
        requireNonNull(
            zone.getRules().nextTransition(Instant.ofEpochSecond(60 * midnight(day) - 1)));
    long from = Math.min(minutes(change.getDateTimeBefore()), minutes(change.getDateTimeAfter()));
    Map<Long, List<Integer>> byStart = ofDay.stream().collect(groupingBy(this::localStart));
    long lastStart = Collections.max(byStart.keySet()) - (long) day * DAY;
    // A true clock ends an interval at the new time; hour-ending labels keep the old one.
    boolean trueClock =
        clock.ending()
            && rows.interval(ofDay.get(0)) == 0
            && (change.isGap()
                ? !byStart.containsKey(from - clock.step())
                    && byStart.containsKey(from + HOUR - clock.step())
                : byStart.getOrDefault(from - clock.step(), List.of()).size()
                    > byStart.getOrDefault(from + HOUR - clock.step(), List.of()).size());
    boolean counted =
        change.isGap()
            ? lastStart < DAY - HOUR
                && byStart.containsKey(from)
                && byStart.containsKey(from - HOUR)
                && lastStart >= DAY - 2 * HOUR
            : lastStart >= DAY && isCountedTo25(ofDay, day);
    int before = change.getOffsetBefore().getTotalSeconds() / 60;
    int after = change.getOffsetAfter().getTotalSeconds() / 60;
    for (int i : ofDay) {
      long local = localStart(i) + (trueClock ? clock.step() : 0);
      boolean inside = local >= from && local < from + HOUR;
      long utc;
      if (counted) {
        utc = localStart(i) - before;
      } else if (clock.minutes()[i] > DAY) {
        utc =
            change.isGap()
                ? placeholder(i, "this day has no 25th hour")
                : from + local % HOUR - after;
      } else if (inside && change.isGap()) {
        utc =
            placeholder(
                i,
                "the clocks skip this hour in "
                    + zone
                    + ". If the file keeps standard time all year, set ingest.time-zone to an offset such as "
                    + change.getOffsetBefore());
      } else {
        boolean second =
            inside
                ? isSecond(i, byStart.getOrDefault(localStart(i), List.of()), ofDay)
                : local >= from;
        utc = local - (second ? after : before) - (trueClock ? clock.step() : 0);
      }
      starts[i] = (int) utc;
    }
  }

  /** Hour 25 after hour 24 counts the day's hours; anywhere else it names the repeated one. */
  private boolean isCountedTo25(List<Integer> ofDay, int day) {
    for (int n = 1; n < ofDay.size(); n++) {
      if (clock.minutes()[ofDay.get(n)] > DAY && clock.minutes()[ofDay.get(n - 1)] == DAY) {
        warn.accept(
            "on "
                + LocalDate.ofEpochDay(day)
                + " hour 25 follows hour 24, so that day's hours are taken as counted from 1 to 25");
        return true;
      }
    }
    return false;
  }

  /** By the flag if the day has one, else by order. Copies of the first row stay the first hour. */
  private boolean isSecond(int i, List<Integer> sameLabel, List<Integer> ofDay) {
    if (ofDay.stream()
        .anyMatch(other -> rows.is(other, Readings.REPEATED) || clock.minutes()[other] > DAY)) {
      return rows.is(i, Readings.REPEATED);
    }
    int first = sameLabel.get(0);
    return sameLabel.stream().allMatch(other -> rows.sameValues(first, other))
        ? sameLabel.indexOf(i) % 2 == 1
        : !rows.sameValues(first, i);
  }

  private int placeholder(int i, String problem) {
    if (!rows.isEmpty(i)) {
      throw reader.fault(rows.rowNumber(i), column, "%s", problem);
    }
    return NO_SUCH_TIME;
  }

  private long localStart(int i) {
    return clock.label(i) - (clock.ending() ? clock.step() : 0);
  }

  private long midnight(int day) {
    return LocalDate.ofEpochDay(day).atStartOfDay(zone).toEpochSecond() / 60;
  }

  private static long minutes(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC) / 60;
  }
}
