package io.fairwatt.model.option;

import io.fairwatt.model.option.stopping.Diffusion;
import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A lognormal multiplier on a price. It is 1 today and its expectation grows at a given rate, so
 * volatility adds risk and no drift. Rates are yearly.
 *
 * @param reversion pulls the logarithm back; zero gives a geometric Brownian motion
 */
public record SlowFactor(double volatility, double reversion, double growth)
    implements Serializable {
  public static final SlowFactor NONE = new SlowFactor(0, 0, 0);
  private static final GaussIntegrator HERMITE = new GaussIntegratorFactory().hermite(12);

  /** The state, whose exponential is the multiplier up to a known function of time. */
  public Diffusion diffusion() {
    return new Diffusion(0, 0, reversion, volatility);
  }

  public SlowFactor withVolatility(double other) {
    return new SlowFactor(other, reversion, growth);
  }

  public double multiplier(double years, double state) {
    return Math.exp(state + years * Math.log1p(growth) - diffusion().variance(years) / 2);
  }

  /**
   * The expectation of a function of the multiplier some years ahead, given the state at a time.
   */
  public double expect(
      double years, double state, double aheadYears, DoubleUnaryOperator function) {
    double median = multiplier(years + aheadYears, diffusion().mean(state, aheadYears));
    double spread = Math.sqrt(2 * diffusion().variance(aheadYears));
    if (spread == 0) {
      return function.applyAsDouble(median);
    }
    double sum = 0;
    for (int i = 0; i < HERMITE.getNumberOfPoints(); i++) {
      sum +=
          HERMITE.getWeight(i)
              * function.applyAsDouble(median * Math.exp(spread * HERMITE.getPoint(i)));
    }
    return sum / Math.sqrt(Math.PI);
  }
}
