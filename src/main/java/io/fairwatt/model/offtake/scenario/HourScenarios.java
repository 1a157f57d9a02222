package io.fairwatt.model.offtake.scenario;

import java.io.Serializable;

/**
 * Equally likely outcomes of one hour: the two prices in $/MWh and what the plant could generate in
 * MWh.
 *
 * @param floorPrice under this real-time price the plant stops
 */
public record HourScenarios(double[] da, double[] rt, double[] genMwh, double floorPrice)
    implements Serializable {
  /** The floor of a plant that runs at any price. */
  public static final double NO_FLOOR = Double.NEGATIVE_INFINITY;

  public HourScenarios(double[] da, double[] rt, double[] genMwh) {
    this(da, rt, genMwh, NO_FLOOR);
  }

  public int size() {
    return da.length;
  }

  /**
   * An outcome's revenue in $ when some energy was sold day-ahead, and the rest settles in real
   * time.
   */
  public double revenue(int outcome, double bidMwh) {
    double realTime = rt[outcome] < floorPrice ? 0 : rt[outcome] * genMwh[outcome];
    return realTime + bidMwh * (da[outcome] - rt[outcome]);
  }

  /** The same prices for a plant that stands still. */
  public HourScenarios withoutOutput() {
    return new HourScenarios(da, rt, new double[size()], floorPrice);
  }
}
