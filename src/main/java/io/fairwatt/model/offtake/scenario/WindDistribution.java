package io.fairwatt.model.offtake.scenario;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A Weibull distribution of wind speed. Calm readings have no Weibull likelihood, so they keep
 * their own share.
 */
record WindDistribution(double calmShare, double shape, double scaleMps) {
  private static final double MIN_SHAPE = 0.05;
  private static final double MAX_SHAPE = 100;

  /** The maximum-likelihood fit. */
  static WindDistribution fit(double[] speedsMps) {
    double[] logs = Arrays.stream(speedsMps).filter(speed -> speed > 0).map(Math::log).toArray();
    if (logs.length == 0) {
      return new WindDistribution(1, 1, 0);
    }
    double meanLog = Arrays.stream(logs).sum() / logs.length;
    UnivariateFunction score =
        shape -> {
          double weights = 0;
          double weighted = 0;
          for (double log : logs) {
            double weight = Math.exp(shape * (log - meanLog));
            weights += weight;
            weighted += weight * (log - meanLog);
          }
          return weighted / weights - 1 / shape;
        };
    // A steady wind has no finite best shape.
    double shape =
        score.value(MAX_SHAPE) <= 0
            ? MAX_SHAPE
            : new BrentSolver(1e-8).solve(200, score, MIN_SHAPE, MAX_SHAPE, 2);
    double moment = Arrays.stream(logs).map(log -> Math.exp(shape * (log - meanLog))).sum();
    return new WindDistribution(
        1 - (double) logs.length / speedsMps.length,
        shape,
        Math.exp(meanLog) * Math.pow(moment / logs.length, 1 / shape));
  }

  /** The speed at a probability in [0, 1). */
  double quantile(double level) {
    return level < calmShare
        ? 0
        : scaleMps * Math.pow(-Math.log((1 - level) / (1 - calmShare)), 1 / shape);
  }
}
