package io.fairwatt.model.market;

import java.io.Serializable;

/**
 * Output against wind speed at hub height: linear between the points, and zero outside them, so
 * that the last point is the cut-out speed.
 *
 * @param speedsMps strictly ascending
 */
public record PowerCurve(double[] speedsMps, double[] powersMw) implements Serializable {
  public double powerMw(double speedMps) {
    int last = speedsMps.length - 1;
    if (!(speedMps >= speedsMps[0] && speedMps < speedsMps[last])) {
      return Double.isNaN(speedMps) ? Double.NaN : speedMps == speedsMps[last] ? powersMw[last] : 0;
    }
    // The first guess is right for evenly spaced speeds, so simulations need no search.
    int below = (int) (last * (speedMps - speedsMps[0]) / (speedsMps[last] - speedsMps[0]));
    while (speedsMps[below] > speedMps) {
      below--;
    }
    while (speedsMps[below + 1] <= speedMps) {
      below++;
    }
    double share = (speedMps - speedsMps[below]) / (speedsMps[below + 1] - speedsMps[below]);
    return powersMw[below] + share * (powersMw[below + 1] - powersMw[below]);
  }
}
