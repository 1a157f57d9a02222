package io.fairwatt.model.valuation.pricing;

import io.fairwatt.model.valuation.QuantileMethod;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The summary of a simulated series.
 *
 * @param quantiles at the probabilities
 * @param cvar NaN where a sketch made the quantiles
 */
public record Distribution(
    Probabilities probabilities,
    double[] quantiles,
    double mean,
    double std,
    double cvar,
    QuantileMethod method)
    implements Serializable {
  /** The quantile at one of the kept probabilities. */
  public double quantile(double probability) {
    return quantiles[Arrays.binarySearch(probabilities.values(), probability)];
  }

  /**
   * A quantile's standard error: the error in its rank, times the slope of the outcome against rank
   * at that level.
   */
  public double standardError(double level) {
    int simulations = probabilities.simulations();
    double below = Probabilities.below(level, simulations);
    double above = Probabilities.above(level, simulations);
    double sketchError =
        method == QuantileMethod.APPROXIMATE ? 1.0 / Probabilities.SKETCH_ACCURACY : 0;
    return (quantile(above) - quantile(below))
        / (above - below)
        * Math.hypot(Probabilities.rankError(level, simulations), sketchError);
  }

  public double[] percentiles() {
    return IntStream.rangeClosed(1, 99).mapToDouble(i -> quantile(i / 100.0)).toArray();
  }
}
