package io.fairwatt.model.option;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.option.stopping.GridSolution;
import io.fairwatt.model.option.stopping.LongstaffSchwartz;
import io.fairwatt.model.option.stopping.Mesh;
import io.fairwatt.model.option.stopping.PolicyIteration;
import io.fairwatt.model.option.stopping.RuleValue;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.RandomStreams;

/**
 * Solves a stopping problem on a grid, again at half the spacing, and by regression.
 *
 * @param stepsPerYear of the coarser grid
 * @param slowPoints of the coarser grid, on each side of today's state, in a problem of one
 *     coordinate
 * @param hourlyPoints the same number in a problem of two coordinates
 * @param tolerance the largest relative change under refinement that counts as converged
 */
public record Solver(
    int stepsPerYear,
    int slowPoints,
    int hourlyPoints,
    int maxIterations,
    double tolerance,
    int regressionPaths,
    int regressionDatesPerYear) {
  private static final double SLOW_DEVIATIONS = 6;
  private static final double HOURLY_DEVIATIONS = 3;

  /** Two methods agree when they are this close, or within their stated errors. */
  private static final double AGREEMENT = 0.02;

  /**
   * Both methods' answers.
   *
   * @param refinementChange the finer grid's value less the coarser one's
   * @param policy the finer grid's policy, followed on simulated paths
   */
  public record Result(
      double investNowValue,
      GridSolution solution,
      double refinementChange,
      RuleValue regression,
      RuleValue policy) {
    public boolean methodsAgree() {
      double errors = 3 * regression.standardError() + Math.abs(refinementChange);
      return Math.abs(solution.value() - regression.value())
          <= Math.max(AGREEMENT * Math.abs(solution.value()), errors);
    }
  }

  /**
   * Solves by both methods.
   *
   * @param material an amount below which values need no relative accuracy
   * @throws BadInputException when the value still moves under refinement
   */
  public Result solve(StoppingProblem problem, double material, RandomStreams streams) {
    return solve(problem, material, streams, RuleValue.Observer.NONE);
  }

  /** Solves by both methods, and shows an observer the paths that follow the grid's policy. */
  public Result solve(
      StoppingProblem problem,
      double material,
      RandomStreams streams,
      RuleValue.Observer observer) {
    GridSolution coarse = coarse(problem);
    GridSolution fine =
        PolicyIteration.solve(
            problem, coarse.grid().refined(), 2 * steps(problem, stepsPerYear), maxIterations);
    double change = fine.value() - coarse.value();
    if (Math.abs(change) > tolerance * Math.max(material, Math.abs(fine.value()))) {
      throw BadInputException.of(
          "The option value did not converge: it moves from %.0f to %.0f when the grid is refined. Raise steps-per-year, slow-points or hourly-points under option.solver.",
          coarse.value(), fine.value());
    }
    RuleValue regression =
        LongstaffSchwartz.value(
            problem,
            steps(problem, regressionDatesPerYear),
            regressionPaths,
            streams.child("regression"));
    RuleValue policy =
        RuleValue.of(
            problem,
            fine,
            steps(problem, stepsPerYear),
            regressionPaths,
            streams.child("policy"),
            observer);
    return new Result(problem.stopNowValue(), fine, change, regression, policy);
  }

  /** The coarser grid alone, for variations of a problem that has converged. */
  public GridSolution coarse(StoppingProblem problem) {
    Mesh grid =
        problem.state().size() == 1
            ? Mesh.covering(problem, SLOW_DEVIATIONS, slowPoints)
            : Mesh.covering(problem, HOURLY_DEVIATIONS, hourlyPoints);
    return PolicyIteration.solve(problem, grid, steps(problem, stepsPerYear), maxIterations);
  }

  private static int steps(StoppingProblem problem, int perYear) {
    return (int) Math.ceil(problem.horizonYears() * perYear);
  }
}
