package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A project's nominal revenue in each year, from its first year of operation.
 *
 * @param contracted the revenue whose price a contract fixes
 * @param merchant all other revenue
 * @param credit the production credit
 */
public record Sales(double[] contracted, double[] merchant, double[] credit) {
  public static final Sales NONE = new Sales(new double[0], new double[0], new double[0]);

  /**
   * A battery's sales from each year's revenue, from year 1, before escalation, ageing and outages.
   */
  public static Sales ofBattery(Project battery, IntToDoubleFunction revenue) {
    double[] all =
        IntStream.rangeClosed(1, battery.ageing().operatingYears())
            .mapToDouble(
                year ->
                    revenue.applyAsDouble(year)
                        * battery.priceIndex(year)
                        * battery.ageing().performance(year))
            .toArray();
    Project.Sculpting sculpting = battery.debt().sculpting();
    double[] contracted = new double[all.length];
    Vectors.add(contracted, sculpting == null ? 0 : sculpting.contractedShare(), all);
    return new Sales(contracted, Vectors.minus(all, contracted), new double[all.length]);
  }

  /** The downside of a battery that has no scenarios. */
  public Sales stressed(Project.Debt debt) {
    double kept = debt.sculpting() == null ? 1 : 1 - debt.sculpting().merchantLoss();
    return new Sales(
        contracted, Arrays.stream(merchant).map(revenue -> kept * revenue).toArray(), credit);
  }

  public int years() {
    return merchant.length;
  }

  Sales times(double factor) {
    return new Sales(
        Vectors.times(factor, contracted),
        Vectors.times(factor, merchant),
        Vectors.times(factor, credit));
  }

  /** The sum of two sales, for as many years as the longer lasts. */
  public Sales plus(Sales other) {
    return new Sales(
        sum(contracted, other.contracted),
        sum(merchant, other.merchant),
        sum(credit, other.credit));
  }

  private static double[] sum(double[] left, double[] right) {
    double[] sum = Arrays.copyOf(left, Math.max(left.length, right.length));
    Vectors.add(sum, 1, Arrays.copyOf(right, sum.length));
    return sum;
  }
}
