package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.risk.Vectors;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The days of a hub's history, each with 24 clock hours. An array on the grid has a day's hours
 * from 24 times the day's number on.
 */
final class DayGrid {
  /** Padding on both sides of the history, for blocks that overlap it only in part. */
  private static final int MARGIN_DAYS = 62;

  /** In most time zones the sun is highest about half an hour after noon, by standard time. */
  private static final double NOON = 12.5;

  private static final double DAYLIGHT_HOURS = 13;

  /** A block may start this many days from its anniversary: three of each weekday a year. */
  private static final int WINDOW_DAYS = 10;

  /** Where no block is complete enough, the window grows to this before gaps are accepted. */
  private static final int WIDE_WINDOW_DAYS = 31;

  private static final double COMPLETE_ENOUGH = 0.9;

  private final int firstDay;
  private final YearMonth[] months;
  private final int[] monthStarts;
  private final boolean[] peak;
  private final double[] sun;

  /** Both days are epoch days, and are included. */
  DayGrid(Market market, int from, int to) {
    firstDay = from - MARGIN_DAYS;
    months = new YearMonth[to + MARGIN_DAYS + 1 - firstDay];
    peak = new boolean[24 * months.length];
    sun = new double[peak.length];
    double[][] clearDays = {clearDay(NOON), clearDay(NOON + 1)};
    for (int day = 0; day < months.length; day++) {
      LocalDate date = date(day);
      months[day] = YearMonth.from(date);
      boolean summerTime =
          market
              .zone()
              .getRules()
              .isDaylightSavings(date.atTime(12, 0).atZone(market.zone()).toInstant());
      System.arraycopy(clearDays[summerTime ? 1 : 0], 0, sun, 24 * day, 24);
      for (int clock = 0; clock < 24; clock++) {
        peak[24 * day + clock] = market.isPeak(date, clock + 1);
      }
    }
    monthStarts =
        IntStream.rangeClosed(0, days())
            .filter(day -> day == 0 || day == days() || !months[day].equals(months[day - 1]))
            .toArray();
  }

  int days() {
    return months.length;
  }

  /** An epoch day's number, which may lie outside the grid. */
  int day(long epochDay) {
    return (int) (epochDay - firstDay);
  }

  LocalDate date(int day) {
    return LocalDate.ofEpochDay(firstDay + day);
  }

  YearMonth month(int day) {
    return months[day];
  }

  /** The number of each month's first day, followed by the count of days. */
  int[] monthStarts() {
    return monthStarts;
  }

  /** The ordinal of an hour's period. */
  int period(int at) {
    return peak[at] ? 0 : 1;
  }

  /** A standard solar plant's output, from 0 to 1. It follows from the clock alone. */
  double[] sun() {
    return sun;
  }

  boolean holds(int at) {
    return at >= 0 && at < peak.length;
  }

  /** The position of one of a history's hours, which may lie outside the grid. */
  int position(History history, int hour) {
    return 24 * day(history.epochDays()[hour]) + history.hoursEnding()[hour] - 1;
  }

  /**
   * A value for each of a history's hours, laid on the grid. NaN marks a missing value, and
   * autumn's repeated hour has the mean of its two.
   */
  double[] lay(History history, double[] values) {
    double[] laid = Vectors.filled(peak.length, Double.NaN);
    for (int i = 0; i < values.length; i++) {
      int at = position(history, i);
      if (holds(at) && !Double.isNaN(values[i])) {
        laid[at] = Double.isNaN(laid[at]) ? values[i] : (laid[at] + values[i]) / 2;
      }
    }
    return laid;
  }

  /** For each day, how many of its hours have a value. */
  int[] measuredHours(double[] values) {
    int[] hours = new int[days()];
    for (int at = 0; at < values.length; at++) {
      hours[at / 24] += Double.isNaN(values[at]) ? 0 : 1;
    }
    return hours;
  }

  /**
   * A copy in which a missing value is the mean of its calendar month and clock hour, or of the
   * whole calendar month if that hour was never measured, or else zero.
   */
  double[] filled(double[] values) {
    // Slot 24 of each month is the whole month.
    double[][] sums = new double[13][25];
    int[][] counts = new int[13][25];
    for (int at = 0; at < values.length; at++) {
      if (!Double.isNaN(values[at])) {
        int month = months[at / 24].getMonthValue();
        sums[month][at % 24] += values[at];
        counts[month][at % 24]++;
        sums[month][24] += values[at];
        counts[month][24]++;
      }
    }
    double[] filled = values.clone();
    for (int at = 0; at < values.length; at++) {
      if (Double.isNaN(values[at])) {
        int month = months[at / 24].getMonthValue();
        int slot = counts[month][at % 24] > 0 ? at % 24 : 24;
        filled[at] = sums[month][slot] / Math.max(1, counts[month][slot]);
      }
    }
    return filled;
  }

  /** The days within so many of a date's anniversary, in every year, in order. */
  IntStream daysAround(LocalDate date, int window) {
    return IntStream.rangeClosed(months[0].getYear(), months[days() - 1].getYear())
        .map(year -> day(date.withYear(year).toEpochDay()))
        .flatMap(
            anniversary ->
                IntStream.range(
                    Math.max(0, anniversary - window), Math.min(days(), anniversary + window + 1)));
  }

  /**
   * The epoch days on which a run of historical days for a block may start: in the same season, and
   * on the same weekday.
   */
  int[] sources(LocalDate start, int length, int[] usableHours) {
    int[] near = sources(start, length, usableHours, WINDOW_DAYS, COMPLETE_ENOUGH);
    if (near.length > 0) {
      return near;
    }
    int[] wide = sources(start, length, usableHours, WIDE_WINDOW_DAYS, COMPLETE_ENOUGH);
    return wide.length > 0
        ? wide
        : sources(start, length, usableHours, WIDE_WINDOW_DAYS, Double.MIN_VALUE);
  }

  private int[] sources(
      LocalDate start, int length, int[] usableHours, int window, double completeness) {
    int target = day(start.toEpochDay());
    return daysAround(start, window)
        .filter(day -> (target - day) % 7 == 0 && day + length <= days())
        .filter(
            day ->
                Arrays.stream(usableHours, day, day + length).sum() >= completeness * 24 * length)
        .map(day -> firstDay + day)
        .toArray();
  }

  private static double[] clearDay(double noon) {
    return IntStream.range(0, 24)
        .mapToDouble(clock -> Math.min(1, Math.abs(clock + 0.5 - noon) / DAYLIGHT_HOURS))
        .map(fromNoon -> Math.max(0, StrictMath.cos(Math.PI * fromNoon)))
        .toArray();
  }
}
