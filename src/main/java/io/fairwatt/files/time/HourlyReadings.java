package io.fairwatt.files.time;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/** Readings in time order, each once, grouped by hour. */
public final class HourlyReadings {
  private final Readings readings;
  private final int[] rows;
  private final int[] starts;
  private final int[] minutes;
  private final BitSet copied;

  /** Where each hour begins among the rows, and where the last one ends. */
  private final int[] bounds;

  HourlyReadings(Readings readings, int[] rows, int[] starts, int[] minutes, BitSet copied) {
    this.readings = readings;
    this.rows = rows;
    this.starts = starts;
    this.minutes = minutes;
    this.copied = copied;
    bounds =
        IntStream.rangeClosed(0, rows.length)
            .filter(n -> n == 0 || n == rows.length || starts[n] / 60 != starts[n - 1] / 60)
            .toArray();
  }

  public int size() {
    return bounds.length - 1;
  }

  public int[] epochHours() {
    return IntStream.range(0, size()).map(hour -> starts[bounds[hour]] / 60).toArray();
  }

  /** The hour's first row among the readings. */
  public int firstRow(int hour) {
    return rows[bounds[hour]];
  }

  /** Whether a row of the hour was given twice. */
  public boolean hasCopy(int hour) {
    return !copied.isEmpty() && !copied.get(bounds[hour], bounds[hour + 1]).isEmpty();
  }

  /**
   * Lengthens the intervals where the table changes to a coarser step. This needs 12 consecutive
   * hours with the same evenly spaced rows, since fewer may only have lost some rows.
   *
   * @return the number of such hours
   */
  public int stretchLongerIntervals() {
    int stretched = 0;
    for (int from = 0, to = 0; from < size(); from = to) {
      int length = evenLength(from);
      do {
        to++;
      } while (to < size()
          && evenLength(to) == length
          && starts[bounds[to]] % 60 == starts[bounds[from]] % 60);
      if (length > minutes[bounds[from]] && to - from >= 12) {
        Arrays.fill(minutes, bounds[from], bounds[to], length);
        stretched += to - from;
      }
    }
    return stretched;
  }

  /** In how many hours a series has a value in one row only, of several. */
  public long givenOnce(int series) {
    return IntStream.range(0, size())
        .filter(hour -> bounds[hour + 1] - bounds[hour] > 1 && values(hour, series).count() == 1)
        .count();
  }

  /** Whether each hour that has several rows repeats one value of a series in all of them. */
  public boolean repeats(int series) {
    return IntStream.range(0, size())
        .allMatch(hour -> values(hour, series).distinct().count() <= 1);
  }

  private DoubleStream values(int hour, int series) {
    return Arrays.stream(rows, bounds[hour], bounds[hour + 1])
        .mapToDouble(row -> readings.value(row, series))
        .filter(value -> !Double.isNaN(value));
  }

  /**
   * The length of an hour's rows if they divide it evenly, each at its start or its end; else 0.
   */
  private int evenLength(int hour) {
    int count = bounds[hour + 1] - bounds[hour];
    int length = 60 / count;
    int first = starts[bounds[hour]] % 60;
    boolean even = 60 % count == 0 && (first == 0 || first == length - minutes[bounds[hour]]);
    for (int n = 1; even && n < count; n++) {
      even = starts[bounds[hour] + n] - starts[bounds[hour]] == n * length;
    }
    return even ? length : 0;
  }

  /** The rows that an hour has at most. */
  public int perHour() {
    return 60 / Arrays.stream(minutes).min().orElse(60);
  }

  /** How many hours lack an interval. */
  public long incomplete() {
    long incomplete = 0;
    for (int hour = 0; hour < size(); hour++) {
      int covered = 0;
      for (int i = bounds[hour]; i < bounds[hour + 1]; i++) {
        covered += minutes[i];
      }
      incomplete += covered < 60 ? 1 : 0;
    }
    return incomplete;
  }

  /** Each hour's mean over the intervals that have a value. */
  public double[] means(int series) {
    return combine(series, false);
  }

  /** Each hour's sum, or NaN where an interval has no value. */
  public double[] sums(int series) {
    return combine(series, true);
  }

  /**
   * An hour's values in equal intervals. There are none where it has one row, or lacks a value.
   *
   * @param summed whether the values are amounts, which a longer row shares among its intervals
   */
  public double[] intervals(int hour, int series, boolean summed) {
    if (bounds[hour + 1] - bounds[hour] == 1) {
      return new double[0];
    }
    int length =
        Arrays.stream(minutes, bounds[hour], bounds[hour + 1]).reduce(60, ArithmeticUtils::gcd);
    DoubleStream.Builder parts = DoubleStream.builder();
    for (int n = bounds[hour]; n < bounds[hour + 1]; n++) {
      int count = minutes[n] / length;
      for (int part = 0; part < count; part++) {
        parts.add(readings.value(rows[n], series) / (summed ? count : 1));
      }
    }
    double[] values = parts.build().filter(value -> !Double.isNaN(value)).toArray();
    return values.length * length == 60 ? values : new double[0];
  }

  private double[] combine(int series, boolean summed) {
    double[] hours = new double[size()];
    for (int hour = 0; hour < hours.length; hour++) {
      double sum = 0;
      double covered = 0;
      int unit = minutes[bounds[hour]];
      for (int n = bounds[hour]; n < bounds[hour + 1]; n++) {
        double value = readings.value(rows[n], series);
        if (!Double.isNaN(value)) {
          sum += summed ? value : value * ((double) minutes[n] / unit);
          covered += minutes[n];
        }
      }
      hours[hour] = summed ? (covered == 60 ? sum : Double.NaN) : sum / (covered / unit);
    }
    return hours;
  }
}
