package io.fairwatt.files.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Looks for the marks of daylight saving in rows that are supposed to keep one offset all year. */
final class DaylightSavingCheck {
  private static final int HOUR = 60;

  /** The zone whose clocks the rows follow, and what shows it. */
  record Sign(ZoneId zone, String evidence) {}

  private DaylightSavingCheck() {}

  /**
   * Looks for a skipped or repeated hour where a zone's clocks change.
   *
   * @param rowsPerLabel how many rows with values have each label
   */
  static Optional<Sign> find(
      ZoneId prevailing, WallClock wall, int size, IntUnaryOperator rowsPerLabel) {
    var span = IntStream.range(0, size).map(wall::day).summaryStatistics();
    Map<Integer, ZoneOffsetTransition> changes = new TreeMap<>();
    for (ZoneOffsetTransition change =
            prevailing
                .getRules()
                .nextTransition(Instant.ofEpochSecond(86_400L * (span.getMin() - 1)));
        change != null && day(change) <= span.getMax();
        change = prevailing.getRules().nextTransition(change.getInstant())) {
      changes.put(day(change), change);
    }
    Map<Long, Integer> rows = new HashMap<>();
    for (int i = 0; i < size; i++) {
      if (changes.containsKey(wall.day(i))) {
        rows.merge(Math.floorDiv(wall.start(i), HOUR), rowsPerLabel.applyAsInt(i), Integer::sum);
      }
    }
    return changes.values().stream()
        .filter(change -> shows(change, rows, wall.ending()))
        .map(
            change ->
                new Sign(
                    prevailing,
                    LocalDate.ofEpochDay(day(change))
                        + (change.isGap()
                            ? " lacks the hour that the clocks skip"
                            : " has an hour twice")))
        .findFirst();
  }

  /**
   * Whether one hour is missing or doubled where the clocks change, while its neighbours are as
   * usual.
   */
  private static boolean shows(
      ZoneOffsetTransition change, Map<Long, Integer> rows, boolean ending) {
    long hour =
        (change.isGap() ? change.getDateTimeBefore() : change.getDateTimeAfter())
                .toEpochSecond(ZoneOffset.UTC)
            / 3600;
    int usual = rows.getOrDefault(hour + 2, 0);
    int first = ending ? -1 : 0;
    int found = IntStream.rangeClosed(first, 1).map(n -> rows.getOrDefault(hour + n, 0)).sum();
    return usual > 0
        && rows.getOrDefault(hour + 1, 0) == usual
        && rows.getOrDefault(hour - 1, 0) + rows.getOrDefault(hour - 2, 0) > 0
        && found == usual * (2 - first + (change.isGap() ? -1 : 1));
  }

  private static int day(ZoneOffsetTransition change) {
    return (int) change.getDateTimeBefore().toLocalDate().toEpochDay();
  }
}
