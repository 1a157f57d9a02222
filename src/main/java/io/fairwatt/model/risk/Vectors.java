package io.fairwatt.model.risk;

import java.util.Arrays;

/** Arithmetic on arrays that hold one value for each simulation. */
public final class Vectors {
  private Vectors() {}

  /** Adds a multiple of the values to the sum, in place. */
  public static void add(double[] sum, double factor, double[] values) {
    for (int s = 0; s < sum.length; s++) {
      sum[s] += factor * values[s];
    }
  }

  public static double[] minus(double[] whole, double[] part) {
    double[] rest = whole.clone();
    add(rest, -1, part);
    return rest;
  }

  /**
   * Divides element by element, giving zero where the divisor is not positive: a scenario that
   * delivers nothing earns nothing.
   */
  public static double[] per(double[] values, double[] divisors) {
    double[] ratios = new double[values.length];
    Arrays.setAll(ratios, s -> divisors[s] > 0 ? values[s] / divisors[s] : 0);
    return ratios;
  }

  public static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }

  /**
   * The sum of both, each rounded to 1/1024 first. Sums up to 8 trillion are then exact, and so the
   * same in whatever order a cluster adds them.
   */
  public static double[] exactSum(double[] left, double[] right) {
    double[] sum = new double[left.length];
    Arrays.setAll(sum, s -> exactSum(left[s], right[s]));
    return sum;
  }

  public static double exactSum(double left, double right) {
    return (Math.rint(left * 1024) + Math.rint(right * 1024)) / 1024;
  }

  /**
   * The mean of values that are never NaN. It skips the check that {@link Statistics#mean} makes.
   */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** A scaled copy, or the same array for a factor of one. */
  public static double[] times(double factor, double[] values) {
    return factor == 1 ? values : Arrays.stream(values).map(value -> factor * value).toArray();
  }

  /** Multiplies element by element. */
  public static double[] product(double[] left, double[] right) {
    double[] product = new double[left.length];
    Arrays.setAll(product, s -> left[s] * right[s]);
    return product;
  }

  public static double meanProduct(double[] left, double[] right) {
    double sum = 0;
    for (int s = 0; s < left.length; s++) {
      sum += left[s] * right[s];
    }
    return sum / left.length;
  }
}
