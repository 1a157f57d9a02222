package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.valuation.Plan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link RelativeHistory} as days of 24 clock hours, from which blocks are copied. A missing
 * value takes the mean of its month and clock hour, and autumn's repeated hour the mean of its two
 * values.
 */
final class DayLibrary {
  /** A block may start this many days from its anniversary: three of each weekday a year. */
  private static final int WINDOW_DAYS = 10;

  /** Where no block is complete enough, the window grows to this before gaps are accepted. */
  private static final int WIDE_WINDOW_DAYS = 31;

  private static final double COMPLETE_ENOUGH = 0.9;

  /** Padding on both sides of the history, for blocks that overlap it only in part. */
  private static final int MARGIN_DAYS = 62;

  private final int firstDay;
  private final int[] measuredHours;
  private final double[] gen;
  private final double[][] shape = new double[2][];
  private final double[][] basis = new double[2][];

  DayLibrary(Plan plan, RelativeHistory relative) {
    History history = plan.history();
    firstDay = history.epochDays()[0] - MARGIN_DAYS;
    int days = history.epochDays()[history.size() - 1] + MARGIN_DAYS + 1 - firstDay;
    measuredHours = new int[days];
    for (History pool : plan.seasons().pools()) {
      for (int hour = 0; hour < pool.size(); hour++) {
        measuredHours[pool.epochDays()[hour] - firstDay] +=
            Double.isNaN(pool.series(Quantity.GEN)[hour]) ? 0 : 1;
      }
    }
    int[] months = new int[days];
    Arrays.setAll(months, day -> LocalDate.ofEpochDay(firstDay + day).getMonthValue() - 1);
    gen = grid(history, history.series(Quantity.GEN), months);
    for (Auction auction : Auction.values()) {
      shape[auction.ordinal()] = grid(history, relative.shape(auction), months);
      basis[auction.ordinal()] = grid(history, relative.basis(auction), months);
    }
  }

  /** The position of a day's first hour in {@link #gen}, {@link #shape} and {@link #basis}. */
  int position(int epochDay) {
    return 24 * (epochDay - firstDay);
  }

  double[] gen() {
    return gen;
  }

  double[] shape(Auction auction) {
    return shape[auction.ordinal()];
  }

  double[] basis(Auction auction) {
    return basis[auction.ordinal()];
  }

  /**
   * The epoch days on which a run of historical days for this block may start: in the same season,
   * and on the same weekday.
   */
  int[] sources(LocalDate start, int days) {
    int[] near = sources(start, days, WINDOW_DAYS, COMPLETE_ENOUGH);
    if (near.length > 0) {
      return near;
    }
    int[] wide = sources(start, days, WIDE_WINDOW_DAYS, COMPLETE_ENOUGH);
    return wide.length > 0 ? wide : sources(start, days, WIDE_WINDOW_DAYS, Double.MIN_VALUE);
  }

  private int[] sources(LocalDate start, int days, int window, double completeness) {
    List<Integer> sources = new ArrayList<>();
    int firstYear = LocalDate.ofEpochDay(firstDay).getYear();
    int lastYear = LocalDate.ofEpochDay(firstDay + measuredHours.length).getYear();
    for (int year = firstYear; year <= lastYear; year++) {
      int anniversary = (int) start.withYear(year).toEpochDay();
      int day = anniversary - window;
      day += Math.floorMod(start.toEpochDay() - day, 7);
      for (; day <= anniversary + window; day += 7) {
        int from = day - firstDay;
        if (from >= 0
            && from + days <= measuredHours.length
            && Arrays.stream(measuredHours, from, from + days).sum() >= completeness * 24 * days) {
          sources.add(day);
        }
      }
    }
    return sources.stream().mapToInt(Integer::intValue).toArray();
  }

  private double[] grid(History history, double[] values, int[] months) {
    double[] grid = new double[24 * months.length];
    byte[] counts = new byte[grid.length];
    // Slot 24 of each month is the whole month, for a clock hour that was never measured.
    double[][] typical = new double[12][25];
    int[][] typicalCounts = new int[12][25];
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        int day = history.epochDays()[i] - firstDay;
        int clock = history.hoursEnding()[i] - 1;
        grid[24 * day + clock] += values[i];
        counts[24 * day + clock]++;
        typical[months[day]][clock] += values[i];
        typicalCounts[months[day]][clock]++;
        typical[months[day]][24] += values[i];
        typicalCounts[months[day]][24]++;
      }
    }
    for (int i = 0; i < grid.length; i++) {
      int month = months[i / 24];
      int slot = typicalCounts[month][i % 24] > 0 ? i % 24 : 24;
      grid[i] =
          counts[i] > 0 ? grid[i] / counts[i] : typical[month][slot] / typicalCounts[month][slot];
    }
    return grid;
  }
}
