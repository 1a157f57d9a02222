package io.fairwatt.model.option.power;

import java.util.List;

/**
 * The yearly margin of a consumer at the wind farm, such as an electrolyser, that takes power
 * whenever its price is below a strike.
 */
public final class Margins {
  private final double priceCap;

  // By year, and summed over the bins below each edge, for one path.
  private final double[][] mwhBelow;
  private final double[][] costBelow;

  public Margins(List<YearTotals> years, double priceCap) {
    this.priceCap = priceCap;
    mwhBelow =
        years.stream()
            .map(year -> cumulative(year.intakeMwh(), year.paths()))
            .toArray(double[][]::new);
    costBelow =
        years.stream()
            .map(year -> cumulative(year.intakeCost(), year.paths()))
            .toArray(double[][]::new);
  }

  /** The expected sum of intake × max(strike - price, 0). Years after the last repeat it. */
  public double perYear(int year, double strike) {
    if (strike <= 0) {
      return 0;
    }
    double[] mwh = mwhBelow[Math.min(year, mwhBelow.length - 1)];
    double[] cost = costBelow[Math.min(year, mwhBelow.length - 1)];
    int bin = YearTotals.bin(strike, priceCap);
    // The bin that holds the strike is taken whole or not at all, whichever pays.
    return Math.max(strike * mwh[bin] - cost[bin], strike * mwh[bin + 1] - cost[bin + 1]);
  }

  private static double[] cumulative(double[] bins, double paths) {
    double[] sums = new double[bins.length + 1];
    for (int bin = 0; bin < bins.length; bin++) {
      sums[bin + 1] = sums[bin] + bins[bin] / paths;
    }
    return sums;
  }
}
