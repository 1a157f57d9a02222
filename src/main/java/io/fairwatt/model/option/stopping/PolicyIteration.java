package io.fairwatt.model.option.stopping;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves min(rV - dV/dt - LV - flow, V - payoff) = 0 backwards in time with implicit steps. In each
 * step, Bellman-Howard iteration values the current stop-or-wait policy exactly, then switches
 * every node at which the other choice is better. On a monotone scheme that ends after finitely
 * many rounds.
 */
public final class PolicyIteration {
  /** A switch must gain this share of the values compared, so that rounding cannot cycle. */
  private static final double TIE = 1e-13;

  private final double neverStopValue;
  private final int maxIterations;
  private final BitSet stop = new BitSet();
  private BandMatrix system;
  private BandMatrix factors;
  private double residual;
  private int mostIterations;

  private PolicyIteration(BandMatrix system, double neverStopValue, int maxIterations) {
    this.neverStopValue = neverStopValue;
    this.system = system;
    this.maxIterations = maxIterations;
    factors = system.factorised(stop);
  }

  /**
   * Solves the problem on a grid.
   *
   * @param steps the number of time steps; a perpetual problem has one
   * @throws BadInputException when the policy of a step has not settled after {@code maxIterations}
   */
  public static GridSolution solve(
      StoppingProblem problem, Mesh grid, int steps, int maxIterations) {
    boolean perpetual = Double.isInfinite(problem.horizonYears());
    double stepYears = problem.horizonYears() / steps;
    // Discounting by this diagonal is exact, so a certain payoff carries no error from the step.
    double shift =
        perpetual
            ? problem.discount().continuousRate()
            : 1 / (problem.discount().factor(stepYears) * stepYears);
    PolicyIteration solver =
        new PolicyIteration(
            grid.generator(0).subtractedFrom(shift), problem.neverStopValue(), maxIterations);
    double[][] points =
        IntStream.range(0, grid.size()).mapToObj(grid::point).toArray(double[][]::new);
    BitSet[] stops = new BitSet[steps + 1];
    double[] valueAtStart = new double[steps + 1];
    int start = grid.nearest(problem.start());
    double[] values = new double[grid.size()];
    for (int step = steps; step >= 0; step--) {
      double[] payoff =
          Arrays.stream(points)
              .mapToDouble(problem.payoff().at(perpetual ? 0 : step * stepYears))
              .toArray();
      if (step == steps) {
        Arrays.setAll(values, node -> Math.max(solver.neverStopValue, payoff[node]));
        IntStream.range(0, payoff.length)
            .filter(node -> payoff[node] > solver.neverStopValue)
            .forEach(solver.stop::set);
        solver.factors = solver.system.factorised(solver.stop);
      } else {
        double midway = perpetual ? 0 : (step + 0.5) * stepYears;
        if (!problem.isGaussian()) {
          solver.system = grid.generator(midway).subtractedFrom(shift);
          solver.factors = solver.system.factorised(solver.stop);
        }
        double[] source = Arrays.stream(values).map(later -> later / stepYears).toArray();
        if (problem.flow() != null) {
          // This weight makes a steady flow exact too.
          Vectors.add(
              source,
              perpetual ? 1 : shift * problem.discount().annuity(0, stepYears),
              Arrays.stream(points).mapToDouble(problem.flow().at(midway)).toArray());
        }
        values = solver.step(source, payoff);
      }
      stops[step] = (BitSet) solver.stop.clone();
      valueAtStart[step] = values[start];
    }
    return new GridSolution(
        grid,
        stepYears,
        values,
        valueAtStart,
        List.of(stops),
        solver.residual,
        solver.mostIterations);
  }

  private double[] step(double[] source, double[] payoff) {
    double[] values = new double[source.length];
    for (int iteration = 1; iteration <= maxIterations; iteration++) {
      Arrays.setAll(values, node -> stop.get(node) ? payoff[node] : source[node]);
      factors.solveInPlace(values);
      boolean settled = true;
      double worst = 0;
      for (int node = 0; node < values.length; node++) {
        double overWaiting = (system.rowTimes(node, values) - source[node]) / system.diagonal(node);
        double overStopping = values[node] - payoff[node];
        worst = Math.max(worst, Math.abs(Math.min(overWaiting, overStopping)));
        double gain = stop.get(node) ? -overWaiting : -overStopping;
        if (gain > TIE * (Math.abs(values[node]) + Math.abs(payoff[node]))) {
          stop.flip(node);
          settled = false;
        }
      }
      if (!Double.isFinite(worst)) {
        throw new BadInputException(
            "The stopping problem did not converge: its values overflow. Lower the volatility or the horizon.");
      }
      if (settled) {
        residual = Math.max(residual, worst);
        mostIterations = Math.max(mostIterations, iteration);
        Arrays.setAll(
            values, node -> Math.max(values[node], Math.max(neverStopValue, payoff[node])));
        return values;
      }
      factors = system.factorised(stop);
    }
    throw BadInputException.of(
        "The policy iteration did not converge in %d rounds. Raise option.solver.max-iterations.",
        maxIterations);
  }
}
