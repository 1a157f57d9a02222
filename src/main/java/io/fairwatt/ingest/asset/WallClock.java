package io.fairwatt.ingest.asset;

import io.fairwatt.ingest.asset.AssetOptions.TimeConvention;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * What a table's dates and times say on the wall clock.
 *
 * @param days each row's date as written, in days since 1970
 * @param minutes each row's time of day, up to 25 hours
 * @param step the minutes that each row covers
 * @param ending whether a time is its interval's end
 */
record WallClock(int[] days, int[] minutes, int step, boolean ending) {
  static final int DAY = 1440;

  static WallClock of(
      TableReader reader,
      Layout layout,
      Readings rows,
      boolean dayFirst,
      TimeConvention given,
      ZoneId zone,
      Consumer<String> warn) {
    int size = rows.size();
    int[] days = new int[size];
    Arrays.setAll(days, i -> (int) rows.date(i, dayFirst).toEpochDay());
    // A workbook stores 01:00 as 1/24.
    boolean fractions =
        IntStream.range(0, size)
                .allMatch(i -> rows.is(i, Readings.BARE) && rows.labelMinutes(i) < 63)
            && IntStream.range(0, size).anyMatch(i -> rows.labelMinutes(i) % 60 != 0);
    int[] minutes = new int[size];
    Arrays.setAll(minutes, i -> Math.round(rows.labelMinutes(i) * (fractions ? 24 : 1)));
    Field field = layout.has(Field.HOUR) ? Field.HOUR : Field.DATE;
    int step = 60;
    for (int i = 0; i < size; i++) {
      int offset = rows.offsetMinutes(i) == Stamp.NONE ? 0 : rows.offsetMinutes(i);
      step = ArithmeticUtils.gcd(step, (minutes[i] - offset) % 60);
      if (step < 5 || (rows.is(i, Readings.BARE) && !fractions && step < 60)) {
        throw reader.fault(
            rows.rowNumber(i),
            layout.column(field),
            "this time is not on a grid of 5, 10, 15, 30 or 60 minutes");
      }
    }
    if (field == Field.DATE
        && size > 1
        && days[0] != days[size - 1]
        && Arrays.stream(minutes).allMatch(minute -> minute == 0)) {
      throw reader.fault(
          rows.rowNumber(0),
          layout.column(field),
          "the table has dates but no hours. Add an hour column, or name yours in ingest.columns.hour");
    }
    WallClock clock = new WallClock(days, minutes, step, false);
    boolean ending =
        given == TimeConvention.AUTO
            ? clock.looksEnding(reader, layout, field, rows, zone, warn)
            : given == TimeConvention.ENDING;
    for (int i = 0; i < size; i++) {
      if (ending && minutes[i] == 0 && field == Field.HOUR && clock.closesItsOwnDay(i)) {
        minutes[i] = DAY;
      }
      if (!ending && minutes[i] >= DAY) {
        throw reader.fault(
            rows.rowNumber(i),
            layout.column(field),
            "hour 24 ends a day, but the times are read as beginning their hour (ingest.time-convention)");
      }
    }
    return new WallClock(days, minutes, step, ending);
  }

  /** Minutes since 1970 on the wall clock. */
  long label(int i) {
    return (long) days[i] * DAY + minutes[i];
  }

  /** The same on the market's clock, so that an offset's spelling cannot change how it is read. */
  private long localLabel(int i, Readings rows, ZoneId zone) {
    if (rows.offsetMinutes(i) == Stamp.NONE) {
      return label(i);
    }
    long utc = label(i) - rows.offsetMinutes(i);
    return utc + zone.getRules().getOffset(Instant.ofEpochSecond(60 * utc)).getTotalSeconds() / 60;
  }

  /** A 00:00 that follows 23:00 under the same date is 24:00. */
  private boolean closesItsOwnDay(int i) {
    return i > 0 && days[i - 1] == days[i] && minutes[i - 1] == DAY - step;
  }

  private boolean looksEnding(
      TableReader reader,
      Layout layout,
      Field field,
      Readings rows,
      ZoneId zone,
      Consumer<String> warn) {
    boolean midnight = Arrays.stream(minutes).anyMatch(minute -> minute == 0);
    boolean late = Arrays.stream(minutes).anyMatch(minute -> minute >= DAY);
    boolean saysEnding =
        layout.word(field, "he|.*end(ing)?").isPresent() || rows.is(0, Readings.SAYS_ENDING);
    var span =
        IntStream.range(0, days.length)
            .mapToLong(i -> localLabel(i, rows, zone))
            .summaryStatistics();
    boolean wraps =
        field == Field.HOUR
            && IntStream.range(0, days.length).anyMatch(i -> minutes[i] == 0 && closesItsOwnDay(i));
    boolean spansEnding = (span.getMin() % DAY == step && span.getMax() % DAY == 0) || wraps;
    if (layout.word(field, "hb|.*(begin(ning)?|start(ing)?)").isPresent()) {
      return false;
    }
    if (field == Field.HOUR && midnight && !spansEnding && (late || saysEnding)) {
      if (late) {
        throw reader.fault(
            rows.rowNumber(0), layout.column(field), "the column has both hour 0 and hour 24");
      }
      if (rows.is(0, Readings.SAYS_ENDING) || layout.word(field, "he").isEmpty() || step < 60) {
        throw reader.fault(
            rows.rowNumber(0),
            layout.column(field),
            "the column says 'ending' but has an hour 0. Set ingest.time-convention to beginning or ending");
      }
      warn.accept("its HE column runs from 0 to 23, and is read as hours beginning");
      return false;
    }
    if (saysEnding || late) {
      return true;
    }
    if (spansEnding && layout.word(field, "utc|gmt").isEmpty()) {
      warn.accept(
          "its times run from just after midnight to midnight, and are read as interval-ending (ingest.time-convention)");
      return true;
    }
    if (field == Field.HOUR && !midnight) {
      throw reader.fault(
          rows.rowNumber(0),
          layout.column(field),
          "with neither hour 0 nor hour 24, the hours may begin or end. Set ingest.time-convention to beginning or ending");
    }
    return false;
  }
}
