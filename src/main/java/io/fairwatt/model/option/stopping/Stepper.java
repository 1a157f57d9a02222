package io.fairwatt.model.option.stopping;

import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Moves simulated states on by one date: exactly where all coordinates are Gaussian, else by
 * Euler's scheme.
 */
final class Stepper {
  private static final double EULER_STEPS_PER_YEAR = 24;

  private final List<? extends Coordinate> axes;
  private final double stepYears;
  private final int eulerSteps;
  private final double[] kept;
  private final double[] drift;
  private final double[] noise;

  Stepper(StoppingProblem problem, int steps) {
    axes = problem.state();
    stepYears = problem.horizonYears() / steps;
    eulerSteps = problem.isGaussian() ? 0 : (int) Math.ceil(stepYears * EULER_STEPS_PER_YEAR);
    kept = new double[axes.size()];
    drift = new double[axes.size()];
    noise = new double[axes.size()];
    for (int axis = 0; axis < axes.size(); axis++) {
      if (axes.get(axis) instanceof Diffusion x) {
        kept[axis] = x.persistence(stepYears);
        drift[axis] = x.mean(0, stepYears);
        noise[axis] = Math.sqrt(x.variance(stepYears));
      }
    }
  }

  /** Advances a state from one date to the next, in place. */
  void advance(int step, double[] state, NormalizedGaussianSampler normal) {
    for (int part = 0; part < Math.max(1, eulerSteps); part++) {
      if (eulerSteps > 0) {
        freeze((step + (part + 0.5) / eulerSteps) * stepYears, state, stepYears / eulerSteps);
      }
      for (int axis = 0; axis < state.length; axis++) {
        state[axis] = state[axis] * kept[axis] + drift[axis] + noise[axis] * normal.sample();
      }
    }
  }

  private void freeze(double years, double[] state, double span) {
    for (int axis = 0; axis < state.length; axis++) {
      kept[axis] = 1;
      drift[axis] = axes.get(axis).drift(years, state, axis) * span;
      noise[axis] = axes.get(axis).volatility(years, state) * Math.sqrt(span);
    }
  }
}
