package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A plant's or a battery's sales in the hourly model's simulations, by year of the term and then by
 * simulation.
 *
 * @param revenue from the market and the contracts together
 * @param contracted the part of it whose price a contract fixes
 * @param firstMonths the revenue of each of the first twelve months
 */
public record SimulatedSales(
    double[][] revenue, double[][] contracted, double[][] credit, double[][] firstMonths) {

  /** The sum of two sales, simulation by simulation, for as long as either lasts. */
  public SimulatedSales plus(SimulatedSales other) {
    return new SimulatedSales(
        sum(revenue, other.revenue),
        sum(contracted, other.contracted),
        sum(credit, other.credit),
        sum(firstMonths, other.firstMonths));
  }

  private static double[][] sum(double[][] left, double[][] right) {
    double[][] sum = new double[Math.max(left.length, right.length)][left[0].length];
    for (double[][] part : List.of(left, right)) {
      for (int period = 0; period < part.length; period++) {
        Vectors.add(sum[period], 1, part[period]);
      }
    }
    return sum;
  }

  public int size() {
    return revenue[0].length;
  }

  public Sales simulation(int number) {
    return byYear(values -> values[number]);
  }

  /**
   * The sales with every year at its own quantile, as lenders take a one-year P50 or P99. No single
   * simulation need look like this.
   */
  public Sales quantile(double level) {
    return byYear(values -> Sample.of(values).quantile(level));
  }

  public Sales mean() {
    return byYear(Vectors::mean);
  }

  private Sales byYear(ToDoubleFunction<double[]> pick) {
    double[] fixed = Arrays.stream(contracted).mapToDouble(pick).toArray();
    return new Sales(
        fixed,
        Vectors.minus(Arrays.stream(revenue).mapToDouble(pick).toArray(), fixed),
        Arrays.stream(credit).mapToDouble(pick).toArray());
  }
}
