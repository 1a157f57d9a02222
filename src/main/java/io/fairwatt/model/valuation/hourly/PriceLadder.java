package io.fairwatt.model.valuation.hourly;

import org.hipparchus.util.MathArrays;

/**
 * A block's energy and revenue at one product's prices, and how much of each falls under a
 * threshold price. Summed once, it answers for any simulation without visiting the hours again.
 */
public final class PriceLadder {
  private final double mwh;
  private final double revenue;
  private final double[] steps;
  private final double[] mwhBelow;
  private final double[] revenueBelow;

  /**
   * Sums a block. Thresholds asked later must be on the same side of zero as {@code floor}, or zero
   * like it: only those hours need an order.
   */
  public PriceLadder(double[] price, double[] generatedMwh, double floor) {
    double allMwh = 0;
    double allRevenue = 0;
    double negativeMwh = 0;
    double negativeRevenue = 0;
    int ordered = 0;
    for (int h = 0; h < price.length; h++) {
      double value = price[h] * generatedMwh[h];
      allMwh += generatedMwh[h];
      allRevenue += value;
      if (price[h] < 0) {
        negativeMwh += generatedMwh[h];
        negativeRevenue += value;
      }
      ordered += needsOrder(price[h], floor) ? 1 : 0;
    }
    mwh = allMwh;
    revenue = allRevenue;
    steps = new double[ordered];
    double[] stepMwh = new double[ordered];
    for (int h = 0, i = 0; i < ordered; h++) {
      if (needsOrder(price[h], floor)) {
        steps[i] = price[h];
        stepMwh[i++] = generatedMwh[h];
      }
    }
    if (ordered > 1) {
      MathArrays.sortInPlace(steps, stepMwh);
    }
    mwhBelow = new double[ordered + 1];
    revenueBelow = new double[ordered + 1];
    mwhBelow[0] = floor < 0 ? 0 : negativeMwh;
    revenueBelow[0] = floor < 0 ? 0 : negativeRevenue;
    for (int i = 0; i < ordered; i++) {
      mwhBelow[i + 1] = mwhBelow[i] + stepMwh[i];
      revenueBelow[i + 1] = revenueBelow[i] + steps[i] * stepMwh[i];
    }
  }

  public double mwh() {
    return mwh;
  }

  public double revenue() {
    return revenue;
  }

  /** The rung for the hours priced strictly under a threshold. */
  public int rung(double threshold) {
    int low = 0;
    int high = steps.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (steps[middle] < threshold) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public double mwhBelow(int rung) {
    return mwhBelow[rung];
  }

  public double revenueBelow(int rung) {
    return revenueBelow[rung];
  }

  private static boolean needsOrder(double price, double floor) {
    return floor < 0 ? price < 0 : floor > 0 && price >= 0;
  }
}
