package io.fairwatt.model.risk;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Commons Math's moments, for series in which NaN marks a missing value. They are NaN where
 * undefined.
 */
public final class Statistics {
  private Statistics() {}

  public static double mean(double[] values) {
    double[] known = present(values);
    return StatUtils.sum(known) / known.length;
  }

  /** The sample deviation, with n - 1 in the denominator. */
  public static double standardDeviation(double[] values) {
    double[] known = present(values);
    return known.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(known, mean(known)));
  }

  /** Pearson's correlation over the positions where both series have a value. */
  public static double correlation(double[] x, double[] y) {
    // Two plain passes: a running regression divides three times for each pair.
    int pairs = 0;
    double sumX = 0;
    double sumY = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        pairs++;
        sumX += x[i];
        sumY += y[i];
      }
    }
    double meanX = sumX / pairs;
    double meanY = sumY / pairs;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    for (int i = 0; i < x.length; i++) {
      if (!Double.isNaN(x[i] + y[i])) {
        xx += (x[i] - meanX) * (x[i] - meanX);
        yy += (y[i] - meanY) * (y[i] - meanY);
        xy += (x[i] - meanX) * (y[i] - meanY);
      }
    }
    // What is left of a constant series is the rounding of its mean.
    return xx <= 1e-20 * sumX * meanX || yy <= 1e-20 * sumY * meanY
        ? Double.NaN
        : xy / Math.sqrt(xx * yy);
  }

  /** The values that are not missing, in order. Where that is all of them, the array itself. */
  public static double[] present(double[] values) {
    for (double value : values) {
      if (Double.isNaN(value)) {
        return Arrays.stream(values).filter(each -> !Double.isNaN(each)).toArray();
      }
    }
    return values;
  }

  /** The median of values with positive weights. Each value stands at the middle of its weight. */
  public static double weightedMedian(double[] values, double[] weights) {
    double[] sorted = values.clone();
    double[] masses = weights.clone();
    MathArrays.sortInPlace(sorted, masses);
    double half = StatUtils.sum(masses) / 2;
    double at = masses[0] / 2;
    for (int i = 1; i < sorted.length; i++) {
      double step = (masses[i - 1] + masses[i]) / 2;
      if (at + step >= half) {
        return sorted[i - 1] + (half - at) / step * (sorted[i] - sorted[i - 1]);
      }
      at += step;
    }
    return sorted[sorted.length - 1];
  }
}
