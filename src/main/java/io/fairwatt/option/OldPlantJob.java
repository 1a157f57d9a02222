package io.fairwatt.option;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.finance.PlantSales;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.PlannedHistory;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.option.LinearRamp;
import io.fairwatt.model.option.OldPlant;
import io.fairwatt.model.option.Solver;
import io.fairwatt.model.option.stopping.GridSolution;
import io.fairwatt.model.option.stopping.RuleValue;
import io.fairwatt.model.option.stopping.StoppingProblem;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.PlanChange;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** When to retire or repower a plant. */
final class OldPlantJob implements Job {
  private static final double EXAMPLE_MW = 50;

  private final OptionAppraisal appraisal;
  private final Optional<SimulatedPlant> asset;
  private final Optional<Double> capacityMw;
  private final double revenuePerMw;
  private final int simulations;

  private final int remainingYears;
  private final PlantBuilder plant;

  /** Builds the old plant from its capacity, its yearly revenue and the years that it has left. */
  private interface PlantBuilder {
    OldPlant of(double kw, double revenue, int years);
  }

  OldPlantJob(Settings settings) {
    Settings own = settings.in("option.old-plant");
    appraisal = OptionAppraisal.of(settings.in("option"));
    asset = own.optional("asset", own::text).map(name -> new SimulatedPlant(settings, name));
    simulations = ValuationSettings.simulations(settings);
    capacityMw = own.optional("capacity-mw", key -> own.number(key, 0.001, 1e6));
    revenuePerMw = 8760 * own.number("capacity-factor", 0.001, 1) * own.number("price", 0.01, 1e4);
    remainingYears = own.integer("remaining-years", 1, 40);
    double degradation = own.number("degradation", 0, 0.2);
    double opex = own.number("opex-per-kw", 0, 1e4);
    double opexGrowth = own.number("opex-growth", -0.2, 0.5);
    double decommissioning = own.number("decommissioning-per-kw", -1e4, 1e4);
    double discountRate = own.number("discount-rate", 0, 1);
    IntFunction<LinearRamp> volatility = glide(own.in("risk.volatility"), 0, 1);
    double reversion = own.number("risk.reversion", 0, 2);
    double growth = own.number("risk.growth", -0.5, 0.5);
    Settings next = own.in("repower");
    IntFunction<LinearRamp> capex = glide(next.in("capex-per-kw"), 1, 1e5);
    double multiple = next.number("output-multiple", 0, 20);
    double nextOpex = next.number("opex-per-kw", 0, 1e4);
    double buildYears = next.number("build-years", 0, 10);
    int nextLife = next.integer("life-years", 1, 60);
    plant =
        (kw, revenue, years) ->
            new OldPlant(
                revenue,
                degradation,
                kw * opex,
                opexGrowth,
                kw * decommissioning,
                years,
                new OldPlant.Repowering(
                        capex.apply(years), multiple, nextOpex, buildYears, nextLife)
                    .times(kw),
                new OldPlant.PriceProcess(volatility.apply(years), reversion, growth),
                discountRate);
  }

  @Override
  public void run(Run run) {
    OldPlant old =
        asset
            .map(simulated -> ofAsset(run, simulated))
            .orElseGet(
                () ->
                    plant.of(
                        1000 * capacityMw.orElse(EXAMPLE_MW),
                        revenuePerMw * capacityMw.orElse(EXAMPLE_MW),
                        remainingYears));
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

  /** Its revenue is the mean of the term's first twelve months, without a credit or an outage. */
  private OldPlant ofAsset(Run run, SimulatedPlant simulated) {
    ScenarioInputs inputs = simulated.read(run, 0, (life, start) -> 1, false);
    Asset old = inputs.plant().asset();
    int years = yearsLeft(run, old, inputs.terms().horizon());
    // Past outages still tell which days of the history were idle.
    Plant running =
        PlannedHistory.of(inputs.plant())
            .with(old.with(new Life(old.life().online(), null, List.of(), old.life().status())));
    ContractedPlant merchant =
        new ContractedPlant(
            inputs.changed(running, PlanChange.NONE).scenarios(inputs.hourly().revenueProduct()),
            simulated.assumptions().policy(),
            List.of(),
            Double.POSITIVE_INFINITY);
    HourlyScenarios scenarios = merchant.scenarios();
    double revenue =
        Statistics.mean(new PlantSales(merchant, false).simulate(simulations).revenue()[0]);
    if (!(revenue > 0)) {
      throw BadInputException.of(
          "Asset '%s' earns nothing at its forwards, so no multiple of its price can say when to end it.",
          scenarios.plan().asset().name());
    }
    return plant.of(
        1000 * SimulatedPlant.capacityMw(capacityMw, "option.old-plant.capacity-mw", old),
        revenue,
        years);
  }

  private int yearsLeft(Run run, Asset old, Horizon firstYear) {
    Life life = old.life();
    int years = (int) Math.min(remainingYears, life.yearsLeft(firstYear.start()));
    if (years < 1 || (life.online() != null && life.online().isAfter(firstYear.valuationDate()))) {
      throw BadInputException.of(
          "Asset '%s' %s. To be retired or repowered, it must run on %s and have a whole year left.",
          old.name(), life.describe(), firstYear.valuationDate());
    }
    if (years < remainingYears) {
      run.warn(
          Warning.about(
              old.name(),
              "the plant is offline from %s, so it has %d whole years left.",
              life.offline(),
              years));
    }
    if (life.outages().stream()
        .anyMatch(outage -> outage.last().isAfter(firstYear.valuationDate()))) {
      run.warn(
          Warning.about(old.name(), "the plant's planned outages are left out of its revenue."));
    }
    return years;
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

  /** A figure that moves in a straight line over so many years. */
  private static IntFunction<LinearRamp> glide(Settings figure, double least, double most) {
    double today = figure.number("today", least, most);
    double end = figure.number("end", least, most);
    return years -> new LinearRamp(today, end, years);
  }
}
