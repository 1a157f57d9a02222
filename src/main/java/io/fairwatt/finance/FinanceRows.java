package io.fairwatt.finance;

import io.fairwatt.engine.Run;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.finance.Project;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The rows and warnings that a battery's and a plant's accounts share. */
final class FinanceRows {
  private FinanceRows() {}

  static Rows ofCase(
      String name,
      CashFlows flows,
      double firstYearRevenue,
      double breakEven,
      FinanceCaseRow.Variation variation) {
    Rows rows = new Rows();
    flows
        .years()
        .forEach(
            year ->
                rows.add(
                    FinanceYearRow.of(
                        name,
                        year,
                        variation.driver().equals(SimulatedAccounts.SAME_LOAN)
                            ? Double.NaN
                            : flows.targetDscr(year))));
    Irr project = flows.projectIrr();
    Irr equity = flows.equityIrr();
    return rows.add(
        new FinanceCaseRow(
            name,
            new FinanceCaseRow.CaseReturns(
                project.rate(),
                equity.rate(),
                flows.npv(),
                boxed(flows.projectPaybackYears()),
                boxed(flows.equityPaybackYears()),
                project.status(),
                equity.status()),
            FinanceCaseRow.Cover.of(flows),
            breakEven,
            new FinanceCaseRow.Premises(
                firstYearRevenue,
                flows.project().capexPerKw(),
                flows.years().get(flows.years().size() - 1).year()),
            variation));
  }

  /** The base case's loan, with a warning of what a lender would not accept in it. */
  static FinanceLoanRow loan(
      Run run,
      List<Project> parts,
      CashFlows base,
      double batteryRevenue,
      FinanceLoanRow.Odds odds) {
    double minDscr = base.dscr().min().orElse(1);
    if (Math.round(100 * minDscr) < 100) {
      run.warn(
          Warning.of(
              "In its worst year the base case's cash covers only %.0f%% of its debt service, and the owners pay the rest. Lower finance.debt.share for a loan that the project can carry.",
              100 * Math.max(0, minDscr)));
    }
    long growing = base.years().stream().filter(year -> year.debt().principal() < -0.5).count();
    if (growing > 0) {
      run.warn(
          Warning.of(
              "In %s years the sculpted service is less than the interest, and the loan grows. Few lenders allow that. Shorten finance.debt.years.",
              growing));
    }
    return new FinanceLoanRow(
        base.loan().amount(),
        base.loan().amount()
            / parts.stream().mapToDouble(part -> part.capex() - part.credit()).sum(),
        base.loan().limit(),
        base.project().powerMw(),
        batteryRevenue,
        odds,
        base.project().taxes().rules(),
        base.project().taxes().credit());
  }

  private static @Nullable Integer boxed(OptionalInt years) {
    return years.isPresent() ? years.getAsInt() : null;
  }
}
