package io.fairwatt.model.risk;

import java.util.Arrays;

/** Moments of series in which NaN marks a missing value. They are NaN where undefined. */
public final class Statistics {
  private Statistics() {}

  public static double mean(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  /** The sample deviation, with n - 1 in the denominator. */
  public static double standardDeviation(double[] values) {
    double mean = mean(values);
    double squares = 0;
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        squares += (value - mean) * (value - mean);
        count++;
      }
    }
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
  }

  /** Pearson's correlation over the positions where both series have a value. */
  public static double correlation(double[] x, double[] y) {
    double sumX = 0;
    double sumY = 0;
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        sumX += x[i];
        sumY += y[i];
        count++;
      }
    }
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        double dx = x[i] - sumX / count;
        double dy = y[i] - sumY / count;
        xx += dx * dx;
        yy += dy * dy;
        xy += dx * dy;
      }
    }
    return xy / Math.sqrt(xx * yy);
  }

  /** The values that are not missing, in order. */
  public static double[] present(double[] values) {
    double[] kept = new double[values.length];
    int count = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        kept[count++] = value;
      }
    }
    return count == kept.length ? kept : Arrays.copyOf(kept, count);
  }
}
