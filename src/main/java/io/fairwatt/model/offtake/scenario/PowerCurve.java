package io.fairwatt.model.offtake.scenario;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Output against wind speed at hub height: linear between the points, and zero outside them, so
 * that the last point is the cut-out speed.
 *
 * @param speedsMps strictly ascending
 */
public record PowerCurve(double[] speedsMps, double[] powersMw) implements Serializable {
  public double powerMw(double speedMps) {
    if (Double.isNaN(speedMps)) {
      return Double.NaN;
    }
    int found = Arrays.binarySearch(speedsMps, speedMps);
    if (found >= 0) {
      return powersMw[found];
    }
    int above = -found - 1;
    if (above == 0 || above == speedsMps.length) {
      return 0;
    }
    double share = (speedMps - speedsMps[above - 1]) / (speedsMps[above] - speedsMps[above - 1]);
    return powersMw[above - 1] + share * (powersMw[above] - powersMw[above - 1]);
  }
}
