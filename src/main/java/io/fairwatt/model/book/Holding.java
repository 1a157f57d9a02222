package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The open position and the revenue of an asset, or of several, over the book's term.
 *
 * @param assetMwh for each month, the change in the plant's market revenue for 1 $/MWh on its peak
 *     and then on its off-peak forward
 * @param contractMwh the same change in the contracts' payments
 * @param merchant undiscounted revenue without contracts, by calendar year and then simulation
 * @param contracts what the contracts add to that: their payments, and the hours in which they make
 *     the plant run or stop
 */
public record Holding(
    String asset,
    double[] assetMwh,
    double[] contractMwh,
    double[][] merchant,
    double[][] contracts)
    implements Serializable {
  static Holding empty(String asset, Horizon term, int simulations) {
    return new Holding(
        asset,
        new double[2 * term.months()],
        new double[2 * term.months()],
        new double[term.years()][simulations],
        new double[term.years()][simulations]);
  }

  /**
   * The sum of two holdings. Its amounts do not depend on the order of summing, see {@link
   * Vectors#exactSum}.
   */
  public Holding plus(Holding other) {
    return new Holding(
        asset,
        Vectors.exactSum(assetMwh, other.assetMwh),
        Vectors.exactSum(contractMwh, other.contractMwh),
        sum(merchant, other.merchant),
        sum(contracts, other.contracts));
  }

  /** A copy with its amounts converted at an exchange rate. */
  public Holding at(double rate) {
    return new Holding(asset, assetMwh, contractMwh, times(rate, merchant), times(rate, contracts));
  }

  private static double[][] times(double rate, double[][] byYear) {
    return Arrays.stream(byYear).map(year -> Vectors.times(rate, year)).toArray(double[][]::new);
  }

  private static double[][] sum(double[][] left, double[][] right) {
    double[][] sum = new double[left.length][];
    Arrays.setAll(sum, year -> Vectors.exactSum(left[year], right[year]));
    return sum;
  }
}
