package io.fairwatt.files.time;

import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * A column's time labels in local time: their days, their step, and whether they begin or end their
 * intervals.
 */
final class WallClock {
  static final int DAY = 1440;

  private final TimeColumn time;
  private final List<TimeLabel> labels;
  private final Clock clock;
  private final Consumer<Warning> warn;
  private final boolean dayFirst;

  /** Each label's date as written, in days since 1970, and its time of day up to 25 hours. */
  private final int[] days;

  private final int[] minutes;
  private final int step;
  private final boolean ending;

  /** The days that have hourly rows, in a table of prices that has shorter ones too. */
  private final Set<Integer> hourlyDays;

  WallClock(
      TimeColumn time, List<TimeLabel> labels, Clock clock, ZoneId zone, Consumer<Warning> warn) {
    this.time = time;
    this.labels = labels;
    this.clock = clock;
    this.warn = warn;
    dayFirst = time.dayFirst();
    days =
        labels.stream()
            .mapToInt(label -> (int) label.stamp().date(dayFirst).toEpochDay())
            .toArray();
    // A workbook stores 01:00 as 1/24.
    boolean fractions =
        labels.stream().allMatch(label -> label.is(TimeLabel.BARE) && label.minutes() < 63)
            && labels.stream().anyMatch(label -> label.minutes() % 60 != 0);
    minutes =
        labels.stream()
            .mapToInt(label -> Math.round(label.minutes() * (fractions ? 24 : 1)))
            .toArray();
    DateOrderCheck.check(time, labels, days);
    boolean inclusiveEnds = roundInclusiveEnds();
    centre();
    step = findStep(fractions);
    ending =
        clock.convention() == Clock.Convention.AUTO
            ? (inclusiveEnds && !time.says(TimeColumnFinder.BEGINS)) || looksEnding(zone)
            : clock.convention() == Clock.Convention.ENDING;
    settleMidnights();
    hourlyDays =
        clock.isOfPrices()
            ? new PriceStep(time, labels, clock, days, minutes).check(step, ending, warn)
            : Set.of();
  }

  boolean isOnHourlyDay(int i) {
    return !hourlyDays.isEmpty() && hourlyDays.contains(days[i]);
  }

  /** The minutes between one label and the next. */
  int step() {
    return step;
  }

  boolean ending() {
    return ending;
  }

  /** Whether these are an operator's hours ending, from 1 to 24, and never the times of a clock. */
  boolean numbersItsHours() {
    return clock.stepMinutes() > Clock.SAMPLES
        && time.hasHours()
        && time.says(TimeColumnFinder.ENDS);
  }

  int minuteOfDay(int i) {
    return minutes[i];
  }

  /** The day on which a label's interval starts. */
  int day(int i) {
    return minutes[i] == 0 && ending ? days[i] - 1 : days[i];
  }

  /** Minutes since 1970 on the wall clock. */
  long start(int i) {
    return label(i) - (ending ? step : 0);
  }

  /** The minutes from a label to its own end, on the wall clock unless both have an offset. */
  int toEnd(int i, ParsedTime end) {
    ParsedTime start = labels.get(i).stamp();
    if (!end.isValid(dayFirst)) {
      throw time.fault(labels.get(i), "the row's end has its day and month the other way round");
    }
    long written = end.date(dayFirst).toEpochDay() * DAY + Math.max(0, end.minute()) - label(i);
    return (int) written
        - (start.hasOffset() && end.hasOffset() ? end.offsetMinutes() - start.offsetMinutes() : 0);
  }

  private long label(int i) {
    return (long) days[i] * DAY + minutes[i];
  }

  /**
   * Rounds up inclusive ends such as 00:59:59 and 00:59, and returns whether all times are such. A
   * single time that has drifted short of midnight begins the next day.
   */
  private boolean roundInclusiveEnds() {
    int shortMillis = labels.get(0).stamp().shortMillis();
    boolean several = minutes.length > 1 && clock.stepMinutes() != Clock.SAMPLES;
    boolean lastMinute =
        several
            && Arrays.stream(minutes).allMatch(minute -> minute % 5 == 4)
            && Arrays.stream(minutes).anyMatch(minute -> minute % 60 == 59);
    for (int i = 0; i < minutes.length; i++) {
      minutes[i] += lastMinute ? 1 : 0;
      if (minutes[i] == DAY && !time.hasHours() && labels.get(i).stamp().shortMillis() > 0) {
        days[i]++;
        minutes[i] = 0;
      }
    }
    return lastMinute
        || (several
            && Set.of(1, 1000).contains(shortMillis)
            && labels.stream().allMatch(label -> label.stamp().shortMillis() == shortMillis));
  }

  /**
   * Moves mid-interval times to the start of their intervals, if the settings declare them, and
   * refuses them otherwise.
   */
  private void centre() {
    int past = pastTheHour(0);
    int spacing =
        IntStream.range(0, minutes.length)
            .map(i -> pastTheHour(i) - past)
            .reduce(60, ArithmeticUtils::gcd);
    boolean middle = 2 * (past % spacing) == spacing;
    if (clock.convention() == Clock.Convention.MIDDLE) {
      if (!middle) {
        throw time.fault(
            labels.get(0),
            "the times do not lie in the middle of their intervals (ingest.time-convention)");
      }
      Arrays.setAll(minutes, i -> minutes[i] - spacing / 2);
    } else if (past % spacing != 0 && minutes.length > 2 && clock.stepMinutes() == 0) {
      if (minutes[0] % spacing == 0) {
        throw time.fault(labels.get(0), Readings.STRADDLES, spacing);
      }
      int late = past % spacing;
      if (late <= 2 && 5 * late <= spacing) {
        warn.accept(
            Warning.of(
                "its times are all %d min past the grid of %d minutes, and are read as on it.",
                late, spacing));
        Arrays.setAll(minutes, i -> minutes[i] - late);
        return;
      }
      BadInputException offGrid =
          time.fault(
              labels.get(0),
              "the rows are %d minutes apart, but stamped %s. %s",
              spacing,
              past == 30 ? "at half past the hour (mid-hour)" : past + " minutes past the hour",
              middle
                  ? "If the times mark the middle of each interval, set ingest.time-convention to middle"
                  : "Stamp each row with the start or the end of its interval");
      throw middle ? offGrid.advising("ingest.time-convention", "middle") : offGrid;
    }
  }

  private int pastTheHour(int i) {
    ParsedTime stamp = labels.get(i).stamp();
    return Math.floorMod(
        minutes[i] - (stamp.hasOffset() ? stamp.offsetMinutes() + clock.minutesPastUtcHour() : 0),
        60);
  }

  private int findStep(boolean fractions) {
    int found = 60;
    // One stray minute is a mistake, but a table of minutes has all sixty.
    int finest =
        clock.stepMinutes() == Clock.SAMPLES
                || 3
                        * IntStream.range(0, minutes.length)
                            .filter(i -> pastTheHour(i) % 5 != 0)
                            .count()
                    > minutes.length + 30
            ? 1
            : 5;
    for (int i = 0; i < minutes.length; i++) {
      TimeLabel label = labels.get(i);
      found = ArithmeticUtils.gcd(found, pastTheHour(i));
      if (found < finest || (label.is(TimeLabel.BARE) && !fractions && found < 60)) {
        throw time.fault(
            label,
            "this time is not on the grid of 1, 5, 10, 15, 30 or 60 minutes that the rows need");
      }
    }
    if (!time.hasHours()
        && !time.countsPeriods()
        && days[0] != days[days.length - 1]
        && labels.stream().noneMatch(label -> label.stamp().hasOffset() && clock.stepMinutes() > 0)
        && Arrays.stream(minutes).allMatch(minute -> minute == 0)) {
      throw time.fault(
          labels.get(0),
          "the table has dates but no hours. Add an hour column, or name yours in ingest.columns.hour");
    }
    boolean wholeHours = time.hasHours() && found == 60;

    return clock.stepMinutes() == 0 || wholeHours
        ? found
        : clock.source().stepIsOpen()
            ? new PriceStep(time, labels, clock, days, minutes).shown()
            : clock.stepMinutes();
  }

  private void settleMidnights() {
    for (int i = 0; i < minutes.length; i++) {
      if (ending && minutes[i] == 0 && closesItsOwnDay(i)) {
        minutes[i] = DAY;
      } else if (ending && minutes[i] == 0 && numbersItsHours()) {
        throw time.fault(labels.get(i), "0 is not an hour ending from 1 to 24");
      } else if (!ending && minutes[i] >= DAY) {
        throw time.fault(
            labels.get(i),
            "hour 24 ends a day, but the times are read as beginning their hour (ingest.time-convention)");
      }
    }
  }

  /** A label on the market's clock, so that an offset's spelling cannot change how it is read. */
  private long localLabel(int i, ZoneId zone) {
    ParsedTime stamp = labels.get(i).stamp();
    if (!stamp.hasOffset()) {
      return label(i);
    }
    long utc = label(i) - stamp.offsetMinutes();
    return utc + zone.getRules().getOffset(Instant.ofEpochSecond(60 * utc)).getTotalSeconds() / 60;
  }

  /** A 00:00 that follows 23:00 under the same date is 24:00. */
  private boolean closesItsOwnDay(int i) {
    return time.hasHours() && i > 0 && days[i - 1] == days[i] && minutes[i - 1] == DAY - step;
  }

  private boolean looksEnding(ZoneId zone) {
    if (time.says(TimeColumnFinder.BEGINS) || labels.get(0).end() != null) {
      return false;
    }
    TimeLabel first = labels.get(0);
    boolean midnight = Arrays.stream(minutes).anyMatch(minute -> minute == 0);
    boolean late = Arrays.stream(minutes).anyMatch(minute -> minute >= DAY);
    boolean saysEnding =
        time.says(TimeColumnFinder.ENDS)
            || first.is(TimeLabel.ENDING)
            || time.isDescribedAsEnding();
    var span =
        IntStream.range(0, days.length).mapToLong(i -> localLabel(i, zone)).summaryStatistics();
    boolean spansEnding =
        (clock.stepMinutes() == 0 && span.getMin() % DAY == step && span.getMax() % DAY == 0)
            || IntStream.range(0, days.length).anyMatch(i -> minutes[i] == 0 && closesItsOwnDay(i));
    if (time.hasHours() && midnight && !spansEnding && (late || saysEnding)) {
      if (late) {
        throw time.fault(first, "the column has both hour 0 and hour 24");
      }
      if (first.is(TimeLabel.ENDING) || !time.says("he") || step < 60 || clock.stepMinutes() > 0) {
        throw time.fault(
                first,
                "the column says 'ending' but has an hour 0. If its hours begin, set ingest.time-convention to beginning")
            .advising("ingest.time-convention", "beginning");
      }
      warn.accept(Warning.of("its HE column runs from 0 to 23, and is read as hours beginning."));
      return false;
    }
    if (saysEnding || late) {
      return true;
    }
    if (spansEnding && !time.says("utc|gmt")) {
      warn.accept(
          Warning.of(
              "its times run from just after midnight to midnight, and are read as interval-ending (ingest.time-convention)."));
      return true;
    }
    if (time.hasHours() && !midnight) {
      throw time.fault(
              first,
              "with neither hour 0 nor hour 24, the hours may begin or end. Set ingest.time-convention to beginning or ending")
          .advising("ingest.time-convention", "beginning", "ending");
    }
    return false;
  }
}
