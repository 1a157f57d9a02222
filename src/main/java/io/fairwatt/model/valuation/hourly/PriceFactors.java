package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.Vectors;

/**
 * How each simulation moves the sampled prices of one auction at the hub or the node, and how the
 * plant's sales differ from them.
 *
 * @param knees by period, see {@link Layers}
 * @param layers by positive layer and then simulation, the factor on the market's price
 * @param least by positive layer, the least of those
 * @param gains by simulation, the factor on what the plant earns at positive prices
 * @param losses the factor on what it pays at negative ones
 */
record PriceFactors(
    double[] knees, double[][] layers, double[] least, double[] gains, double[] losses) {
  /** A rare negative hour must not carry a whole month's shortfall. */
  private static final double MAX_LOSSES = 10;

  /**
   * The factors with which a plant's expected capture price meets a target in each simulation.
   * Gains and losses change by the same share, in opposite directions. Once one of them is gone the
   * other does the rest, so neither changes its sign.
   *
   * @param expected the {@link Layers} of an expected MWh
   */
  PriceFactors meeting(double[] expected, double[] targets) {
    double[] earned = new double[targets.length];
    for (int layer = 0; layer < layers.length; layer++) {
      Vectors.add(earned, expected[layer], layers[layer]);
    }
    double paid = -expected[Layers.NEGATIVE];
    double[] gains = new double[targets.length];
    double[] losses = new double[targets.length];
    for (int s = 0; s < targets.length; s++) {
      double share = earned[s] > 0 ? (targets[s] - earned[s] + paid) / (earned[s] + paid) : 0;
      if (share > 1) {
        gains[s] = targets[s] / earned[s];
      } else if (share < -1) {
        losses[s] = paid > 0 ? Math.min(MAX_LOSSES, -targets[s] / paid) : 1;
      } else {
        gains[s] = 1 + share;
        losses[s] = 1 - share;
      }
    }
    return new PriceFactors(knees, layers, least, gains, losses);
  }

  /** For a volume that trades at the market's prices as they are. */
  static PriceFactors ofMarket(double[] knees, double[][] layers) {
    double[] ones = Vectors.filled(layers[0].length, 1);
    double[] least = Vectors.filled(layers.length, Double.POSITIVE_INFINITY);
    for (int layer = 0; layer < layers.length; layer++) {
      double lowest = least[layer];
      for (double factor : layers[layer]) {
        if (factor < lowest) {
          lowest = factor;
        }
      }
      least[layer] = lowest;
    }
    return new PriceFactors(knees, layers, least, ones, ones);
  }

  /** A bound under an hour's price in all the simulations, from its sampled price. */
  double lowest(double sampled, int group) {
    return group == HourGroup.STORM
        ? sampled
        : Layers.moved(
            sampled, knees[HourGroup.period(group)], least[group], least[Layers.high(group)]);
  }

  /** The market's price in one simulation, from an hour's sampled price. */
  double price(double sampled, int group, int simulation) {
    return group == HourGroup.STORM
        ? sampled
        : Layers.moved(
            sampled,
            knees[HourGroup.period(group)],
            layers[group][simulation],
            layers[Layers.high(group)][simulation]);
  }

  /** The same for the plant's sales. */
  double salePrice(double sampled, int group, int simulation) {
    return group == HourGroup.STORM
        ? sampled
        : price(sampled, group, simulation) * (sampled < 0 ? losses : gains)[simulation];
  }

  /** What volumes earn, from their sums by layer and then simulation. */
  double[] value(double[][] sums) {
    double[] value = new double[gains.length];
    for (int layer = 0; layer < layers.length; layer++) {
      double[] factors = layers[layer];
      double[] ofLayer = sums[layer];
      for (int s = 0; s < value.length; s++) {
        value[s] += factors[s] * ofLayer[s];
      }
    }
    for (int s = 0; s < value.length; s++) {
      value[s] = gains[s] * value[s] + losses[s] * sums[Layers.NEGATIVE][s] + sums[Layers.STORM][s];
    }
    return value;
  }
}
