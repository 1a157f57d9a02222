package io.fairwatt.option;

import io.fairwatt.engine.Output;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.Warning;
import io.fairwatt.model.option.Decision;
import io.fairwatt.model.option.Opportunity;
import io.fairwatt.model.option.SlowFactor;
import io.fairwatt.model.option.Solver;
import io.fairwatt.model.option.stopping.GridSolution;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.RandomStreams;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the best time to invest in a project, and writes the rows that describe it. */
record OptionAppraisal(
    Solver solver, double materiality, RandomStreams streams, @Nullable LocalDate today) {

  static OptionAppraisal of(Settings option) {
    Settings solver = option.in("solver");
    requireAtMost(solver, "slow-points", 1, "steps-per-year", 100_000);
    requireAtMost(solver, "hourly-points", 4, "steps-per-year", 1_000_000);
    requireAtMost(solver, "regression-paths", 1, "regression-dates-per-year", 12_000_000);
    return new OptionAppraisal(
        new Solver(
            solver.integer("steps-per-year", 1, 1000),
            solver.integer("slow-points", 2, 10_000),
            solver.integer("hourly-points", 2, 30),
            solver.integer("max-iterations", 1, 100_000),
            solver.number("tolerance", 0, 1),
            solver.integer("regression-paths", 100, 5_000_000),
            solver.integer("regression-dates-per-year", 1, 365)),
        option.number("materiality", 1e-6, 1),
        RandomStreams.seeded(option.seed("seed")),
        null);
  }

  /**
   * The work grows with a product of two settings, so each may be within its own limit and the run
   * still never end.
   */
  private static void requireAtMost(
      Settings solver, String key, int power, String other, int most) {
    solver.require(
        key,
        Math.pow(solver.number(key, 1, 1e9), power) * solver.number(other, 1, 1e9) <= most,
        String.format(
            Locale.ROOT,
            "%stimes %s must be at most %,d",
            power == 1 ? "" : "to the power of " + power + " ",
            other,
            most));
  }

  OptionAppraisal on(LocalDate date) {
    return new OptionAppraisal(solver, materiality, streams, date);
  }

  static SlowFactor slowFactor(Settings slow) {
    return new SlowFactor(
        slow.number("volatility", 0, 1),
        slow.number("reversion", 0, 10),
        slow.number("growth", -0.5, 0.5));
  }

  /** Writes a case's summary and timing, and gives its solution. */
  GridSolution solve(
      Run run,
      String name,
      Opportunity opportunity,
      StoppingProblem problem,
      double marketStdError) {
    run.step("Solving the stopping problem of case " + name);
    double material = material(opportunity);
    Solver.Result result = solver.solve(problem, material, streams.child(name));
    GridSolution grid = result.solution();
    double now = result.investNowValue();
    double capex = opportunity.investment().capex(0);
    double regression = result.regression().value();
    run.write(
        new OptionSummaryRow(
            name,
            OptionSummaryRow.Method.HJB,
            new OptionSummaryRow.Values(now, grid.value(), waiting(now, grid.value())),
            Decision.of(now, grid.value(), material),
            new OptionSummaryRow.Accuracy(
                Math.abs(result.refinementChange()),
                grid.residual(),
                grid.iterations(),
                result.methodsAgree(),
                marketStdError),
            capex,
            today));
    run.write(
        new OptionSummaryRow(
            name,
            OptionSummaryRow.Method.LONGSTAFF_SCHWARTZ,
            new OptionSummaryRow.Values(now, regression, waiting(now, regression)),
            Decision.of(now, regression, material),
            new OptionSummaryRow.Accuracy(
                result.regression().standardError(),
                Double.NaN,
                null,
                result.methodsAgree(),
                marketStdError),
            capex,
            today));
    warnOfDisagreement(run, name, result);
    double[] shares = result.policy().stopShares();
    int perYear = solver.stepsPerYear();
    for (int year = 0; year <= opportunity.horizonYears(); year++) {
      run.write(
          new OptionYearRow(
              name,
              year,
              opportunity.fixedDateValue(year),
              problem.payoff().at(year).applyAsDouble(problem.start()),
              grid.valueAtStart()[grid.step(year)],
              Arrays.stream(shares, year * perYear, Math.min(shares.length, (year + 1) * perYear))
                  .sum()));
    }
    return grid;
  }

  static void warnOfDisagreement(Run run, String name, Solver.Result result) {
    if (!result.methodsAgree()) {
      run.warn(
          Warning.of(
              "In case %s the two methods differ by more than 2%% and their errors. Raise the paths, dates and points under option.solver before relying on either.",
              name));
    }
  }

  /** Solves over the slow factor, and adds the boundary where there is any uncertainty. */
  void solveSlow(
      Run run, String name, Opportunity opportunity, boolean investAbove, double marketStdError) {
    GridSolution solution =
        solve(run, name, opportunity, opportunity.overSlowFactor(), marketStdError);
    int size = solution.grid().size();
    for (int year = 0; size > 1 && year <= opportunity.horizonYears(); year++) {
      IntStream stops = solution.innerStops(year);
      OptionalInt edge = investAbove ? stops.min() : stops.max();
      run.write(
          new OptionBoundaryRow(
              year,
              edge.isEmpty()
                  ? Double.NaN
                  : opportunity.slow().multiplier(year, solution.grid().point(edge.getAsInt())[0]),
              investAbove));
    }
  }

  void addSensitivities(Opportunity opportunity, Output run) {
    opportunity
        .variations()
        .forEach(
            (change, varied) -> {
              StoppingProblem problem = varied.overSlowFactor();
              double now = problem.stopNowValue();
              double value = solver.coarse(problem).value();
              run.write(
                  new OptionSensitivityRow(
                      change,
                      now,
                      value,
                      waiting(now, value),
                      Decision.of(now, value, material(varied))));
            });
  }

  private double material(Opportunity opportunity) {
    return materiality * opportunity.investment().capex(0);
  }

  private static double waiting(double investNow, double option) {
    return option - Math.max(0, investNow);
  }
}
