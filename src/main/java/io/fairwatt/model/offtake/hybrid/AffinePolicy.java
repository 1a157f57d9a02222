package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.offtake.scenario.Day;
import java.io.Serializable;

/**
 * Bids that are affine in the output of the day's earlier hours.
 *
 * @param weights for each hour, one for each of its {@link #signals}
 * @param limitsMwh the most that each hour may bid: its expected output
 */
public record AffinePolicy(double[][] weights, double[] limitsMwh) implements Serializable {
  /** Never bids, so that all output goes to the contract. */
  public static AffinePolicy none() {
    return new AffinePolicy(new double[Day.HOURS][1], new double[Day.HOURS]);
  }

  /** The bid for an hour from 0, held within the market's limits on days unlike the fitted ones. */
  public double bidMwh(int hour, double[] genMwh) {
    double[] signals = signals(hour, weights[hour].length - 1, genMwh);
    double bid = 0;
    for (int i = 0; i < signals.length; i++) {
      bid += weights[hour][i] * signals[i];
    }
    return Math.max(0, Math.min(limitsMwh[hour], bid));
  }

  /**
   * What an hour's bid may depend on: a constant, then the output of the hours before it, latest
   * first, with the last signal averaging all that are earlier still. These span the same policies
   * as the day's last {@code feedback} running totals, and are better conditioned.
   */
  static double[] signals(int hour, int feedback, double[] genMwh) {
    int count = Math.min(hour, feedback);
    double[] signals = new double[count + 1];
    signals[0] = 1;
    for (int lag = 1; lag <= hour && count > 0; lag++) {
      signals[Math.min(lag, count)] += genMwh[hour - lag] / (lag < count ? 1 : hour - count + 1);
    }
    return signals;
  }
}
