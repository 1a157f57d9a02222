package io.fairwatt.model.option.stopping;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Learns the value of waiting by regression on one set of paths, and tries the resulting rule on
 * fresh ones. Gaussian learning paths are drawn backwards from the horizon as bridges, so only one
 * date of them is ever in memory. Others are drawn forwards, and kept.
 */
public final class LongstaffSchwartz {
  private static final int DEGREE = 4;
  private static final long MAX_KEPT = 200_000_000;

  /** With fewer paths in the money than this for each coefficient, the rule waits. */
  private static final int PATHS_PER_TERM = 5;

  private LongstaffSchwartz() {}

  public static RuleValue value(
      StoppingProblem problem, int steps, int paths, RandomStreams streams) {
    List<ToDoubleFunction<double[]>> payoffs = problem.payoffs(steps);
    double stepYears = problem.horizonYears() / steps;
    double discount = problem.discount().factor(stepYears);
    double[][] states = new double[paths][problem.state().size()];
    double[] cash = new double[paths];
    double[] payoff = new double[paths];
    Map<Integer, Regression> waiting = new HashMap<>();
    List<ToDoubleFunction<double[]>> flows = problem.flows(steps);
    float[][] drawn =
        problem.isGaussian()
            ? new float[0][]
            : drawForwards(problem, steps, paths, streams.child("learn"));
    for (int step = steps; step > 0; step--) {
      if (problem.isGaussian()) {
        drawBack(
            problem.state(),
            states,
            step * stepYears,
            step == steps ? 0 : stepYears,
            streams.child("learn").child(step).normal());
      } else {
        recall(drawn[step], states);
      }
      ToDoubleFunction<double[]> flowNow = flows.get(step);
      double[] halfStep =
          Arrays.stream(states)
              .mapToDouble(state -> flowNow.applyAsDouble(state) * stepYears / 2)
              .toArray();
      Vectors.add(cash, step < steps ? 1 : 0, halfStep);
      ToDoubleFunction<double[]> payoffNow = payoffs.get(step);
      Arrays.setAll(payoff, path -> payoffNow.applyAsDouble(states[path]));
      int[] inTheMoney =
          IntStream.range(0, paths)
              .filter(path -> payoff[path] > problem.neverStopValue())
              .toArray();
      Regression fit =
          step < steps
                  && inTheMoney.length >= PATHS_PER_TERM * Regression.terms(problem.state().size())
              ? new Regression(states, payoff, cash, inTheMoney)
              : null;
      for (int path : inTheMoney) {
        if (step == steps
            || (fit != null && payoff[path] >= fit.estimate(states[path], payoff[path]))) {
          cash[path] = payoff[path];
        }
      }
      if (fit != null) {
        waiting.put(step, fit);
      }
      Arrays.setAll(cash, path -> (cash[path] + halfStep[path]) * discount);
    }
    double waitingToday =
        Statistics.mean(cash) + flows.get(0).applyAsDouble(problem.start()) * stepYears / 2;
    RuleValue.Rule rule =
        (step, state, value) -> {
          Regression fit = waiting.get(step);
          return step == 0
              ? value >= waitingToday
              : fit != null && value >= fit.estimate(state, value);
        };
    RuleValue trial =
        RuleValue.run(problem, payoffs, rule, paths, streams.child("try"), RuleValue.Observer.NONE);
    // Stopping today is certain, so a rule that did worse on the fresh paths gives way to it.
    return trial.value() >= problem.stopNowValue()
        ? trial
        : RuleValue.run(
            problem,
            payoffs,
            (step, state, value) -> true,
            paths,
            streams,
            RuleValue.Observer.NONE);
  }

  /**
   * Simulates the paths forwards. Returns, for each date, the coordinates of all paths in one
   * array.
   */
  private static float[][] drawForwards(
      StoppingProblem problem, int steps, int paths, RandomStreams streams) {
    int axes = problem.state().size();
    if ((long) steps * paths * axes > MAX_KEPT) {
      throw new BadInputException(
          "The regression's paths would not fit in memory. Lower regression-paths or regression-dates-per-year under option.solver.");
    }
    float[][] drawn = new float[steps + 1][paths * axes];
    Stepper stepper = new Stepper(problem, steps);
    for (int path = 0; path < paths; path++) {
      NormalizedGaussianSampler normal = streams.child(path).normal();
      double[] state = problem.start();
      for (int step = 0; step < steps; step++) {
        stepper.advance(step, state, normal);
        for (int axis = 0; axis < axes; axis++) {
          drawn[step + 1][path * axes + axis] = (float) state[axis];
        }
      }
    }
    return drawn;
  }

  private static void recall(float[] drawn, double[][] states) {
    int axes = states[0].length;
    for (int i = 0; i < drawn.length; i++) {
      states[i / axes][i % axes] = drawn[i];
    }
  }

  /** Replaces the states {@code gapYears} later by states at {@code years}; no gap draws afresh. */
  private static void drawBack(
      List<? extends Coordinate> axes,
      double[][] states,
      double years,
      double gapYears,
      NormalizedGaussianSampler normal) {
    for (int axis = 0; axis < axes.size(); axis++) {
      Diffusion x = (Diffusion) axes.get(axis);
      double covariance = x.variance(years) * x.persistence(gapYears);
      double slope =
          gapYears == 0 || covariance == 0 ? 0 : covariance / x.variance(years + gapYears);
      double noise = Math.sqrt(Math.max(0, x.variance(years) - slope * covariance));
      double intercept = x.mean(x.start(), years) - slope * x.mean(x.start(), years + gapYears);
      for (double[] state : states) {
        state[axis] = intercept + slope * state[axis] + noise * normal.sample();
      }
    }
  }

  /** The regression of later cash on the payoff and on powers of each coordinate. */
  private static final class Regression {
    private final double[] centre;
    private final double[] scale;
    private final double meanPayoff;
    private final double[] terms;
    private final double[] coefficients;

    Regression(double[][] states, double[] payoff, double[] cash, int[] paths) {
      int axes = states[0].length;
      centre = new double[axes];
      scale = new double[axes];
      for (int axis = 0; axis < axes; axis++) {
        int chosen = axis;
        double[] values = Arrays.stream(paths).mapToDouble(path -> states[path][chosen]).toArray();
        centre[axis] = Statistics.mean(values);
        double deviation = Statistics.standardDeviation(values);
        scale[axis] = deviation > 1e-9 ? 1 / deviation : 0;
      }
      meanPayoff =
          Math.max(
              Double.MIN_NORMAL,
              Arrays.stream(paths)
                  .mapToDouble(path -> Math.abs(payoff[path]))
                  .average()
                  .orElseThrow());
      terms = new double[terms(axes)];
      double[][] normal = new double[terms.length][terms.length];
      double[] moments = new double[terms.length];
      for (int path : paths) {
        fill(states[path], payoff[path]);
        // Later cash is noisier where the payoff is large; those paths must not steer the fit.
        double size = 1 + Math.abs(payoff[path]) / meanPayoff;
        for (int i = 0; i < terms.length; i++) {
          double weighted = terms[i] / (size * size);
          moments[i] += weighted * cash[path];
          for (int j = 0; j < terms.length; j++) {
            normal[i][j] += weighted * terms[j];
          }
        }
      }
      coefficients =
          new SingularValueDecomposition(MatrixUtils.createRealMatrix(normal))
              .getSolver()
              .solve(MatrixUtils.createRealVector(moments))
              .toArray();
    }

    static int terms(int axes) {
      return 2 + DEGREE * axes;
    }

    double estimate(double[] state, double payoff) {
      fill(state, payoff);
      double sum = 0;
      for (int i = 0; i < terms.length; i++) {
        sum += coefficients[i] * terms[i];
      }
      return sum;
    }

    private void fill(double[] state, double payoff) {
      terms[0] = 1;
      terms[1] = payoff / meanPayoff;
      for (int axis = 0; axis < state.length; axis++) {
        double score = (state[axis] - centre[axis]) * scale[axis];
        double power = 1;
        for (int degree = 0; degree < DEGREE; degree++) {
          power *= score;
          terms[2 + axis * DEGREE + degree] = power;
        }
      }
    }
  }
}
