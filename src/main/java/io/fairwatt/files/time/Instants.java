package io.fairwatt.files.time;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.NamedZone;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Converts a column's time labels to UTC, including on the two days a year when the clocks change.
 */
public final class Instants {
  private static final int HOUR = 60;
  private static final int DAY = WallClock.DAY;

  private final TimeColumn time;
  private final List<TimeLabel> labels;
  private final IntUnaryOperator rowsPerLabel;
  private final Consumer<Warning> warn;
  private final Clock clock;
  private final ZoneId zone;
  private final WallClock wall;
  private final int[] starts;
  private final int[] lengths;
  private final boolean descending;

  /** Whether the flag marks all of summer time, and not just the repeated hour. */
  private boolean flagsSummer;

  /** For a label that fits both of autumn's hours: the later start. */
  private final Map<Integer, Integer> later = new HashMap<>();

  /** For a label that names no real time: why. */
  private final Map<Integer, BadInputException> nonexistent = new HashMap<>();

  /**
   * Converts at least one label.
   *
   * @param rowsPerLabel how many rows have each label
   */
  public Instants(
      TimeColumn time,
      List<TimeLabel> labels,
      IntUnaryOperator rowsPerLabel,
      Clock clock,
      Consumer<Warning> warn) {
    this.time = time;
    this.labels = labels;
    this.rowsPerLabel = rowsPerLabel;
    this.warn = warn;
    this.clock = clock;
    ZoneChoice choice = new ZoneChoice(time, labels, clock, warn);
    ZoneId statedZone = choice.statedZone();
    wall = new WallClock(time, labels, clock, statedZone, warn);
    zone = choice.correctedByRows(statedZone, wall, rowsPerLabel);
    choice.requireOtherZoneFits(zone);
    starts = new int[labels.size()];
    lengths = new int[labels.size()];
    descending = wall.start(0) > wall.start(starts.length - 1) + HOUR;
    if (time.countsPeriods()) {
      CountedPeriods.place(time, labels, zone, clock.stepMinutes(), starts, lengths);
    } else {
      place();
      measure(clock.stepMinutes());
    }
    int past = clock.minutesPastUtcHour();
    Arrays.setAll(starts, i -> starts[i] - past);
    later.replaceAll((i, start) -> start - past);
    time.header()
        .reader()
        .recordFinding(
            "time",
            String.format(
                Locale.ROOT,
                "%s, %s intervals of %s minutes, %s",
                time.describe(),
                wall.ending() ? "ending" : "beginning",
                Arrays.stream(lengths)
                    .distinct()
                    .sorted()
                    .mapToObj(String::valueOf)
                    .collect(joining(" and ")),
                choice.hasOffsets()
                    ? "each with its offset from UTC"
                    : "in " + NamedZone.name(zone)));
  }

  /**
   * A label's start, in minutes since the market's epoch hour 0. An ambiguous label gets the hour
   * that comes first in the file.
   */
  public int start(int i) {
    return descending ? later.getOrDefault(i, starts[i]) : starts[i];
  }

  /** Whether only the rows' order tells which of autumn's two hours a label means. */
  public boolean isAmbiguous(int i) {
    return !later.isEmpty() && later.containsKey(i);
  }

  /** The start of an ambiguous label when it occurs for the second time. */
  public int startAgain(int i) {
    return descending ? starts[i] : later.getOrDefault(i, starts[i]);
  }

  /** Whether some time is marked as autumn's second hour, or comes twice in that hour. */
  boolean repeatsAnHour() {
    return IntStream.range(0, starts.length).anyMatch(this::isMarked)
        || later.size() > new HashSet<>(later.values()).size();
  }

  public int minutes(int i) {
    return lengths[i];
  }

  /**
   * The error for a label that names no real time, such as spring's skipped hour. Only an empty row
   * may have one.
   */
  public Optional<BadInputException> nonexistentTimeError(int i) {
    return Optional.ofNullable(nonexistent.isEmpty() ? null : nonexistent.get(i));
  }

  private void place() {
    flagsSummer =
        IntStream.range(0, starts.length)
            .filter(i -> labels.get(i).is(TimeLabel.REPEATED))
            .mapToObj(i -> wall.start(i) / HOUR)
            .distinct()
            .collect(groupingBy(hour -> hour / 24, counting()))
            .values()
            .stream()
            .anyMatch(hours -> hours > 2);
    Map<Integer, List<Integer>> transitionDays = new TreeMap<>();
    int knownDay = Integer.MIN_VALUE;
    int offset = 0;
    boolean isTransitionDay = false;
    for (int n = 0; n < starts.length; n++) {
      int i = descending ? starts.length - 1 - n : n;
      int day = wall.day(i);
      if (day != knownDay) {
        knownDay = day;
        offset = (int) ((long) day * DAY - midnight(day));
        isTransitionDay = midnight(day + 1) - midnight(day) != DAY;
      }
      ParsedTime stamp = labels.get(i).stamp();
      starts[i] = (int) (wall.start(i) - (stamp.hasOffset() ? stamp.offsetMinutes() : offset));
      if (!stamp.hasOffset() && isTransitionDay) {
        transitionDays.computeIfAbsent(day, unused -> new ArrayList<>()).add(i);
      } else if (!stamp.hasOffset() && flagsSummer && wall.minuteOfDay(i) <= DAY) {
        if (labels.get(i).is(TimeLabel.REPEATED)
            != zone.getRules().isDaylightSavings(Instant.ofEpochSecond(60L * starts[i]))) {
          throw time.fault(
              labels.get(i),
              "the flag marks daylight saving time, but does not fit the clocks in %s here. Set %s",
              NamedZone.name(zone),
              clock.source().zoneSetting());
        }
      } else if (!stamp.hasOffset() && isMarked(i)) {
        nonexistent.put(
            i,
            time.fault(
                labels.get(i),
                "the hour is flagged as repeated, but this day has no repeated or 25th hour in %s",
                zone));
      }
    }
    transitionDays.forEach(this::placeTransitionDay);
  }

  private void placeTransitionDay(int day, List<Integer> ofDay) {
    ZoneOffsetTransition change =
        requireNonNull(
            zone.getRules().nextTransition(Instant.ofEpochSecond(60 * midnight(day) - 1)));
    long from = Math.min(minutes(change.getDateTimeBefore()), minutes(change.getDateTimeAfter()));
    NavigableMap<Long, Integer> rows = new TreeMap<>();
    ofDay.forEach(i -> rows.merge(wall.start(i), rowsPerLabel.applyAsInt(i), Integer::sum));
    long lastStart = rows.lastKey() - (long) day * DAY;
    int atChange = rows.getOrDefault(from - wall.step(), 0);
    int anHourOn = rows.getOrDefault(from + HOUR - wall.step(), 0);
    // At the change, a wall clock ends an interval at the new time, while hour-ending labels keep
    // the old one.
    boolean trueClock =
        wall.ending()
            && labels.get(ofDay.get(0)).interval() == 0
            && !wall.numbersItsHours()
            && (change.isGap()
                ? !rows.containsKey(from - wall.step())
                    && rows.containsKey(from + HOUR - wall.step())
                : atChange > Math.max(1, anHourOn));
    boolean counted =
        change.isGap()
            ? lastStart < DAY - HOUR
                && rows.containsKey(from)
                && rows.containsKey(from - HOUR)
                && lastStart >= DAY - 2 * HOUR
            : lastStart >= DAY && isCountedTo25(ofDay, day);
    boolean marked = ofDay.stream().anyMatch(this::isMarked);
    boolean summer =
        flagsSummer
            || ofDay.stream()
                .anyMatch(
                    i ->
                        labels.get(i).is(TimeLabel.REPEATED)
                            && wall.start(i) + (trueClock ? wall.step() : 0) < from);
    if (!change.isGap() && !marked && !trueClock && atChange > 0 && anHourOn == atChange) {
      warn.accept(
          Warning.of(
              "%s has no repeated hour, though the clocks go back in %s. If the file keeps standard time all year, set ingest.time-zone to %s.",
              LocalDate.ofEpochDay(day), zone, change.getOffsetAfter()));
    }
    int before = change.getOffsetBefore().getTotalSeconds() / 60;
    int after = change.getOffsetAfter().getTotalSeconds() / 60;
    for (int i : counted ? List.<Integer>of() : ofDay) {
      long local = wall.start(i) + (trueClock ? wall.step() : 0);
      boolean inside = local >= from && local < from + HOUR;
      boolean second = inside ? labels.get(i).is(TimeLabel.REPEATED) != summer : local >= from;
      starts[i] = (int) (wall.start(i) - (second ? after : before));
      if (wall.minuteOfDay(i) > DAY && !change.isGap()) {
        starts[i] = (int) (from + local % HOUR - after);
      } else if (wall.minuteOfDay(i) > DAY) {
        nonexistent.put(i, time.fault(labels.get(i), "this day has no 25th hour"));
      } else if (inside && change.isGap()) {
        nonexistent.put(
            i,
            time.fault(
                    labels.get(i),
                    "%s does not exist in %s, where the clocks skip this hour. If the file keeps standard time all year, set %s to an offset such as %s",
                    LocalDateTime.ofEpochSecond(60 * local, 0, ZoneOffset.UTC),
                    zone,
                    clock.source().zoneSetting(),
                    change.getOffsetBefore())
                .advising(clock.source().zoneSetting(), change.getOffsetBefore()));
      } else if (inside && !marked) {
        later.put(i, (int) (wall.start(i) - after));
      }
    }
  }

  /**
   * Whether a day's hours are numbered 1 to 25. Unless it follows hour 24, hour 25 names the
   * repeated hour.
   */
  private boolean isCountedTo25(List<Integer> ofDay, int day) {
    for (int n = 1; n < ofDay.size(); n++) {
      if (wall.minuteOfDay(ofDay.get(n)) > DAY && wall.minuteOfDay(ofDay.get(n - 1)) == DAY) {
        warn.accept(
            Warning.of(
                "on %s hour 25 follows hour 24, so that day's hours are taken as counted from 1 to 25.",
                LocalDate.ofEpochDay(day)));
        return true;
      }
    }
    return false;
  }

  /** Gives each label its length, and moves a numbered interval to its place in the hour. */
  private void measure(int givenStep) {
    int intervals =
        wall.step() < HOUR ? 0 : labels.stream().mapToInt(TimeLabel::interval).max().orElse(0);
    int usual =
        intervals == 0
            ? wall.step()
            : givenStep % HOUR > Clock.SAMPLES ? givenStep : HOUR / intervals;
    for (int i = 0; i < starts.length; i++) {
      TimeLabel label = labels.get(i);
      ParsedTime end = givenStep == Clock.SAMPLES ? null : label.end();
      lengths[i] = end != null ? toEnd(i, end) : wall.isOnHourlyDay(i) ? HOUR : usual;
      int into = intervals == 0 ? 0 : (label.interval() - 1) * usual;
      if (lengths[i] < 1 || HOUR % lengths[i] != 0 || into >= HOUR) {
        throw time.fault(
            label,
            "intervals must divide the hour, but this one lasts %d minutes from minute %d",
            lengths[i],
            into);
      }
      starts[i] += into;
      later.computeIfPresent(i, (unused, start) -> start + into);
    }
  }

  /**
   * The minutes from a label to its row's end. Corrects for a change of clocks, and for an
   * inclusive end such as :59.
   */
  private int toEnd(int i, ParsedTime end) {
    int written = wall.toEnd(i, end);
    written += Math.floorMod(written, 5) == 4 ? 1 : 0;
    boolean isTransitionDay =
        (written < 1 || written > HOUR) && midnight(wall.day(i) + 1) - midnight(wall.day(i)) != DAY;
    return isTransitionDay && written <= 2 * HOUR ? Math.floorMod(written - 1, HOUR) + 1 : written;
  }

  private boolean isMarked(int i) {
    return wall.minuteOfDay(i) > DAY || labels.get(i).is(TimeLabel.REPEATED);
  }

  private long midnight(int day) {
    return LocalDate.ofEpochDay(day).atStartOfDay(zone).toEpochSecond() / 60;
  }

  private static long minutes(LocalDateTime time) {
    return time.toEpochSecond(ZoneOffset.UTC) / 60;
  }
}
