package io.fairwatt.model.option.power;

import java.io.Serializable;

/**
 * Supply, demand or wind speed: a trend and a mean-reverting departure from it.
 *
 * <p>The state is the departure u, as a share of the trend (inverse gamma) or of its level
 * (Hull-White). Reverting u rather than the factor itself keeps the expectation on the trend; a
 * factor that reverts slowly to a daily cycle would flatten that cycle and lag behind it.
 *
 * @param reversionHours the time in which a departure is expected to shrink by the factor e
 * @param deviation the long-run standard deviation of u
 */
public record Factor(Dynamics dynamics, Trend trend, double reversionHours, double deviation)
    implements Serializable {

  /** One step of u, with the exact mean and the exact long-run variance at any step size. */
  public record FactorStep(boolean proportional, double persistence, double noise) {
    /**
     * The inverse gamma step solves the noise and the reversion exactly, one after the other. That
     * splitting has strong order one, and neither half can take 1 + u to zero.
     */
    public double next(double departure, double normal) {
      return proportional
          ? persistence * ((1 + departure) * Math.exp(noise * (normal - noise / 2)) - 1)
          : persistence * departure + noise * normal;
    }
  }

  public FactorStep step(double hours) {
    double persistence = Math.exp(-hours / reversionHours);
    double kept = persistence * persistence;
    double variance = deviation * deviation;
    return dynamics == Dynamics.INVERSE_GAMMA
        ? new FactorStep(
            true, persistence, Math.sqrt(Math.log((1 + variance / kept) / (1 + variance))))
        : new FactorStep(false, persistence, deviation * Math.sqrt(1 - kept));
  }

  /**
   * The departure at a standard score, approximating the inverse gamma law by the lognormal of the
   * same variance.
   */
  double departure(double score) {
    double logDeviation = Math.sqrt(Math.log1p(deviation * deviation));
    return dynamics == Dynamics.INVERSE_GAMMA
        ? Math.expm1(logDeviation * (score - logDeviation / 2))
        : deviation * score;
  }

  /** What a departure of 1 adds to the factor. */
  double unit(double trendValue, double progress) {
    return dynamics == Dynamics.INVERSE_GAMMA ? trendValue : trend.level(progress);
  }
}
