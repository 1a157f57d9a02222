package io.fairwatt.model.option.stopping;

import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * What a stopping rule earns on simulated paths. No rule beats the best, so up to its standard
 * error this is a lower bound on the option's value.
 *
 * @param stopShares the share of paths that stop on each date; the rest never do
 */
public record RuleValue(double value, double standardError, double[] stopShares) {

  /**
   * Decides whether to stop from the present state alone. It is asked only where the payoff beats
   * never stopping.
   */
  interface Rule {
    boolean stops(int step, double[] state, double payoff);
  }

  /** Sees where each path stops. */
  public interface Observer {
    Observer NONE = (years, state) -> {};

    void stopped(double years, double[] state);
  }

  /** Follows a grid solution's policy on equally spaced dates. */
  public static RuleValue of(
      StoppingProblem problem,
      GridSolution solution,
      int steps,
      int paths,
      RandomStreams streams,
      Observer observer) {
    Rule rule =
        (step, state, payoff) -> solution.stopsAt(problem.horizonYears() * step / steps, state);
    return run(problem, problem.payoffs(steps), rule, paths, streams, observer);
  }

  static RuleValue run(
      StoppingProblem problem,
      List<ToDoubleFunction<double[]>> payoffs,
      Rule rule,
      int paths,
      RandomStreams streams,
      Observer observer) {
    int steps = payoffs.size() - 1;
    double stepYears = problem.horizonYears() / steps;
    Stepper stepper = new Stepper(problem, steps);
    List<ToDoubleFunction<double[]>> flows = problem.flows(steps);
    double[] factors =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(step -> problem.discount().factor(step * stepYears))
            .toArray();
    double[] earned = new double[paths];
    int[] stopped = new int[steps + 1];
    for (int path = 0; path < paths; path++) {
      NormalizedGaussianSampler normal = streams.child(path).normal();
      double[] state = problem.start();
      for (int step = 0; step <= steps; step++) {
        double payoff = payoffs.get(step).applyAsDouble(state);
        // The flow is summed by the trapezoid rule.
        double halfStep = flows.get(step).applyAsDouble(state) * factors[step] * stepYears / 2;
        earned[path] += step > 0 ? halfStep : 0;
        if (payoff > problem.neverStopValue()
            && (step == steps || rule.stops(step, state, payoff))) {
          earned[path] += payoff * factors[step];
          stopped[step]++;
          observer.stopped(problem.horizonYears() * step / steps, state);
          break;
        }
        earned[path] += halfStep;
        stepper.advance(step, state, normal);
      }
    }
    double[] shares = Arrays.stream(stopped).mapToDouble(count -> (double) count / paths).toArray();
    return stopped[0] == paths
        ? new RuleValue(earned[0], 0, shares)
        : new RuleValue(
            Statistics.mean(earned),
            Statistics.standardDeviation(earned) / Math.sqrt(paths),
            shares);
  }
}
