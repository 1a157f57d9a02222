package io.fairwatt.model.offtake;

import io.fairwatt.model.risk.Sample;
import java.io.Serializable;

/**
 * How a seller trades expected revenue against bad outcomes.
 *
 * @param beta the CVaR confidence: the tail is the worst {@code 1 - beta} of outcomes
 * @param mu the weight on expected revenue, so that a larger one is less risk-averse
 */
public record RiskAppetite(double beta, double mu) implements Serializable {
  public RiskAppetite {
    if (!(beta >= 0 && beta < 1 && mu >= 0)) {
      throw new IllegalArgumentException("Needs 0 <= beta < 1 and mu >= 0: " + beta + ", " + mu);
    }
  }

  /** The CVaR of the loss less mu times expected revenue, in $. Lower is better. */
  public double objective(Sample revenue) {
    return objective(revenue.cvar(beta), revenue.mean());
  }

  public double objective(double tailRevenue, double meanRevenue) {
    return -tailRevenue - mu * meanRevenue;
  }
}
