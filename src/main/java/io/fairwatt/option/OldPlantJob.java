package io.fairwatt.option;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.finance.SimulatedSales;
import io.fairwatt.model.option.LinearRamp;
import io.fairwatt.model.option.OldPlant;
import io.fairwatt.model.option.Solver;
import io.fairwatt.model.option.stopping.GridSolution;
import io.fairwatt.model.option.stopping.RuleValue;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** When to retire or repower a plant. */
final class OldPlantJob implements Job {
  private static final double EXAMPLE_MW = 50;

  private final OptionAppraisal appraisal;
  private final Optional<SimulatedPlant> asset;
  private final Optional<Double> capacityMw;
  private final double revenuePerMw;
  private final int simulations;

  /** Builds the old plant from its capacity in kW and its yearly revenue. */
  private final BiFunction<Double, Double, OldPlant> plant;

  OldPlantJob(Settings settings) {
    Settings own = settings.in("option.old-plant");
    appraisal = OptionAppraisal.of(settings.in("option"));
    asset = own.optional("asset", own::text).map(name -> new SimulatedPlant(settings, name));
    simulations = ValuationSettings.simulations(settings);
    capacityMw = own.optional("capacity-mw", key -> own.number(key, 0.001, 1e6));
    revenuePerMw = 8760 * own.number("capacity-factor", 0.001, 1) * own.number("price", 0.01, 1e4);
    int years = own.integer("remaining-years", 1, 40);
    double degradation = own.number("degradation", 0, 0.2);
    double opex = own.number("opex-per-kw", 0, 1e4);
    double opexGrowth = own.number("opex-growth", -0.2, 0.5);
    double decommissioning = own.number("decommissioning-per-kw", -1e4, 1e4);
    double discountRate = own.number("discount-rate", 0, 1);
    OldPlant.PriceProcess price =
        new OldPlant.PriceProcess(
            glide(own.in("risk.volatility"), 0, 1, years),
            own.number("risk.reversion", 0, 2),
            own.number("risk.growth", -0.5, 0.5));
    Settings next = own.in("repower");
    LinearRamp capex = glide(next.in("capex-per-kw"), 1, 1e5, years);
    OldPlant.Repowering perKw =
        new OldPlant.Repowering(
            capex,
            next.number("output-multiple", 0, 20),
            next.number("opex-per-kw", 0, 1e4),
            next.number("build-years", 0, 10),
            next.integer("life-years", 1, 60));
    plant =
        (kw, revenue) ->
            new OldPlant(
                revenue,
                degradation,
                kw * opex,
                opexGrowth,
                kw * decommissioning,
                years,
                perKw.times(kw),
                price,
                discountRate);
  }

  @Override
  public void run(Run run) {
    OldPlant old =
        asset
            .map(simulated -> ofAsset(run, simulated))
            .orElseGet(
                () ->
                    plant.apply(
                        1000 * capacityMw.orElse(EXAMPLE_MW),
                        revenuePerMw * capacityMw.orElse(EXAMPLE_MW)));
    run.step("Solving the stopping problem");
    StoppingProblem problem = old.problem();
    // A year of the old plant's revenue is the scale here: the new plant may never be built.
    double material = appraisal.materiality() * old.revenue();
    int[][] ends = new int[old.remainingYears() + 1][OldPlant.Action.values().length];
    Solver.Result result =
        appraisal
            .solver()
            .solve(
                problem,
                old.revenue(),
                appraisal.streams().child("old plant"),
                (years, state) ->
                    ends[(int) (years + 1e-9)][old.ending(years, state[0]).ordinal()]++);
    OptionAppraisal.warnOfDisagreement(run, "base", result);

    RetirementSummaryRow.Fixed fixed =
        new RetirementSummaryRow.Fixed(
            old.runToEndValue(), -old.decommissioning(), old.repowerNowValue());
    DoubleFunction<OldPlant.Action> decision =
        value ->
            value - problem.stopNowValue() > material
                ? OldPlant.Action.KEEP_RUNNING
                : old.ending(0, 0);
    GridSolution grid = result.solution();
    RuleValue regression = result.regression();
    Rows rows =
        new Rows()
            .add(
                new RetirementSummaryRow(
                    OptionSummaryRow.Method.HJB,
                    decision.apply(grid.value()),
                    grid.value(),
                    Math.abs(result.refinementChange()),
                    result.methodsAgree(),
                    fixed,
                    old.revenue()))
            .add(
                new RetirementSummaryRow(
                    OptionSummaryRow.Method.LONGSTAFF_SCHWARTZ,
                    decision.apply(regression.value()),
                    regression.value(),
                    regression.standardError(),
                    result.methodsAgree(),
                    fixed,
                    old.revenue()));
    double paths = appraisal.solver().regressionPaths();
    for (int year = 0; year < ends.length; year++) {
      rows.add(
          new RetirementYearRow(
              year,
              prices(old, grid, year, OldPlant.Action.RETIRE).max().orElse(Double.NaN),
              prices(old, grid, year, OldPlant.Action.REPOWER).min().orElse(Double.NaN),
              ends[year][OldPlant.Action.RETIRE.ordinal()] / paths,
              ends[year][OldPlant.Action.REPOWER.ordinal()] / paths));
    }
    run.writeAll(rows);
  }

  @Override
  public Report report(Results results) {
    return RetirementReport.of(results);
  }

  /** Its revenue is the mean of the term's first twelve months, without a credit. */
  private OldPlant ofAsset(Run run, SimulatedPlant simulated) {
    ContractedPlant merchant =
        simulated.under(simulated.read(run, 0, 1, false), List.of(), Double.POSITIVE_INFINITY);
    HourlyScenarios scenarios = merchant.scenarios();
    double revenue = Statistics.mean(SimulatedSales.of(merchant, simulations).revenue()[0]);
    if (!(revenue > 0)) {
      throw BadInputException.of(
          "Asset '%s' earns nothing at its forwards, so no multiple of its price can say when to end it.",
          scenarios.plan().asset().name());
    }
    return plant.apply(
        1000
            * SimulatedPlant.capacityMw(
                capacityMw, "option.old-plant.capacity-mw", scenarios.plan().asset()),
        revenue);
  }

  /** The multiples of today's price at which the plant ends in this way. */
  private static DoubleStream prices(
      OldPlant old, GridSolution solution, int year, OldPlant.Action way) {
    return solution.grid().size() == 1
        ? DoubleStream.empty()
        : solution
            .innerStops(year)
            .mapToDouble(node -> solution.grid().point(node)[0])
            .filter(state -> old.ending(year, state) == way)
            .map(state -> old.price().multiple(year, state));
  }

  private static LinearRamp glide(Settings figure, double least, double most, int years) {
    return new LinearRamp(
        figure.number("today", least, most), figure.number("end", least, most), years);
  }
}
