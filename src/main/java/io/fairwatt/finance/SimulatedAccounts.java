package io.fairwatt.finance;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.EnergyExceedance;
import io.fairwatt.model.finance.Loan;
import io.fairwatt.model.finance.PlantProject;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.Sales;
import io.fairwatt.model.risk.Sample;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;

/** Sizes one loan on simulated sales, and tries it on every simulation. */
final class SimulatedAccounts {
  /** The driver of a case that keeps the base case's loan. */
  static final String SAME_LOAN = "revenue";

  private SimulatedAccounts() {}

  /** The chance with which a year's revenue exceeds the downside case's. */
  public static double downsideLevel(Settings settings) {
    return settings.number("finance.debt.downside-level", 0.5, 0.9999);
  }

  /**
   * Writes the accounts' rows. The battery's first-year revenue is NaN unless it is the same in
   * every simulation.
   */
  static void store(
      Run run,
      PlantProject project,
      List<EnergyExceedance> energy,
      double downsideLevel,
      YearMonth start,
      double batteryYear) {
    List<Project> parts = project.parts();
    Sales downside = project.downside(downsideLevel);
    Loan loan = Loan.of(parts, project.base(), downside);
    PlantProject.ProjectRisk risk = project.risk(loan);
    run.writeAll(
        new Rows()
            .add(
                FinanceRows.loan(
                    run,
                    parts,
                    CashFlows.of(parts, project.base(), loan),
                    batteryYear,
                    new FinanceLoanRow.Odds(
                        risk.npv().mean(), risk.uncovered(), risk.needsOwners())))
            .addAll(
                ofCase(
                    "base",
                    project,
                    project.base(),
                    loan,
                    new FinanceCaseRow.Variation("none", "Base case", 0)))
            .addAll(
                ofCase(
                    "downside",
                    project,
                    downside,
                    loan,
                    new FinanceCaseRow.Variation(SAME_LOAN, "Downside in every year", 1)))
            .addAll(percentiles(risk))
            .addAll(energy.stream().map(level -> cover(project, loan, level)).toList())
            .addAll(months(start, project)));
  }

  private static Rows ofCase(
      String name,
      PlantProject project,
      Sales sales,
      Loan loan,
      FinanceCaseRow.Variation variation) {
    CashFlows flows = CashFlows.of(project.parts(), sales, loan);
    return FinanceRows.ofCase(
        name, flows, flows.year(1).revenue(), project.breakEvenCapexPerKw(sales, loan), variation);
  }

  private static FinanceEnergyRow cover(PlantProject project, Loan loan, EnergyExceedance level) {
    CashFlows flows = CashFlows.of(project.parts(), project.base().plus(level.change()), loan);
    return new FinanceEnergyRow(
        level.years(),
        level.percent(),
        level.mwh(),
        level.shareOfMean(),
        FinanceCaseRow.Cover.of(flows));
  }

  private static List<FinancePercentileRow> percentiles(PlantProject.ProjectRisk risk) {
    return IntStream.range(1, 100)
        .mapToObj(
            percent ->
                new FinancePercentileRow(
                    percent,
                    risk.projectIrr().quantile(percent / 100.0),
                    risk.equityIrr().quantile(percent / 100.0),
                    risk.npv().quantile(percent / 100.0),
                    risk.minDscr() == null ? Double.NaN : risk.minDscr().quantile(percent / 100.0),
                    100 - percent))
        .toList();
  }

  private static List<FinanceMonthRow> months(YearMonth start, PlantProject project) {
    return IntStream.range(0, 12)
        .mapToObj(
            index -> {
              Sample revenue = Sample.of(project.plant().firstMonths()[index]);
              return new FinanceMonthRow(
                  start.plusMonths(index).getMonthValue(),
                  revenue.mean(),
                  revenue.quantile(0.1),
                  revenue.quantile(0.9),
                  index);
            })
        .toList();
  }
}
