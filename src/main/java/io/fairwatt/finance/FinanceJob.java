package io.fairwatt.finance;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.RevenueSource;
import io.fairwatt.model.finance.Sensitivities;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.storage.RevenueSettings;
import java.util.List;

/**
 * Finances one battery, and again with each assumption changed. It is small enough for the driver.
 */
public final class FinanceJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Finances a battery, or a plant on its simulated revenue.",
          FinanceJob::of,
          List.of(
              FinanceCaseRow.class,
              FinanceEnergyRow.class,
              FinanceLoanRow.class,
              FinanceMonthRow.class,
              FinancePercentileRow.class,
              FinanceYearRow.class));

  private final BatteryProject battery;
  private final RevenueSettings revenue;
  private final Sensitivities sensitivities;

  /**
   * Chooses the job that finances the plant of {@code finance.asset}, the battery beside {@code
   * storage.asset}, or a battery alone.
   */
  private static Job of(Settings settings) {
    return PlantFinancing.of(settings)
        .map(PlantFinancing::job)
        .orElseGet(
            () ->
                settings.has("storage.asset") && !RevenueSettings.areGiven(settings)
                    ? new OutlookFinanceJob(settings)
                    : new FinanceJob(settings));
  }

  private FinanceJob(Settings settings) {
    battery = BatterySettings.of(settings);
    revenue = new RevenueSettings(settings, battery);
    Settings cases = settings.in("finance.cases");
    List<Double> efficiencies = cases.numbers("efficiencies", 0.01, 1).stream().distinct().toList();
    cases.require(
        "efficiencies",
        efficiencies.stream()
            .allMatch(each -> each > battery.strategy().battery().auxiliaryShare()),
        "must be above storage.auxiliary-share");
    sensitivities =
        new Sensitivities(
            cases.number("optimistic-capex-per-kw", 1, 1e5),
            cases.number("conservative-capex-per-kw", 1, 1e5),
            cases.numbers("depths-of-discharge", 0.01, 1).stream().distinct().toList(),
            efficiencies,
            cases.integer("long-life-years", 1, 60),
            cases.number("abated-property-tax", 0, 0.5),
            cases.number("fade-change", 0, 1),
            cases.number("escalation-change", 0, 0.4));
  }

  @Override
  public void run(Run run) {
    RevenueSettings.SitedBattery sited = revenue.read(run);
    RevenueSource source = sited.source();
    Project project = sited.battery().project();
    List<Sensitivities.Case> cases =
        sensitivities.cases(project, battery.strategy().battery(), source);
    double capex = project.capexPerKw();
    if (capex < sensitivities.optimisticCapexPerKw()
        || capex > sensitivities.conservativeCapexPerKw()) {
      run.warn(
          Warning.of(
              "finance.capex-per-kw lies outside the optimistic and conservative capex under finance.cases. Set those to match."));
    }
    if (cases.get(0).firstYearRevenue() < project.capex() * project.opexShare()) {
      run.warn(
          Warning.of(
              "The first year's revenue does not cover opex. It is in $ for the whole battery of storage.power-mw, not for one MW."));
    }
    Rows rows =
        new Rows()
            .add(
                FinanceRows.loan(
                    run,
                    List.of(project),
                    cases.get(0).cashFlows(),
                    cases.get(0).firstYearRevenue(),
                    FinanceLoanRow.Odds.UNKNOWN));
    for (int position = 0; position < cases.size(); position++) {
      Sensitivities.Case each = cases.get(position);
      rows.addAll(
          FinanceRows.ofCase(
              each.name(),
              each.cashFlows(),
              each.firstYearRevenue(),
              CashFlows.breakEvenCapexPerKw(each.project(), each.firstYearRevenue()),
              new FinanceCaseRow.Variation(each.driver(), each.change(), position)));
    }
    double[] months = source.byMonth();
    for (int month = 0; month < months.length; month++) {
      rows.add(
          new FinanceMonthRow(
              month + 1,
              months[month] * project.ageing().availability(),
              Double.NaN,
              Double.NaN,
              month));
    }
    run.writeAll(rows);
  }

  @Override
  public Report report(Results results) {
    return FinanceReport.ofBattery(results, battery);
  }
}
