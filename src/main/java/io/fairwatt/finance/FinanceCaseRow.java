package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.finance.Irr;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "finance_summary",
    key = "position",
    about = "The returns of the base case, and of each change to it.")
record FinanceCaseRow(
    @Meaning("The name of the case.") String Case,
    CaseReturns returns,
    Cover cover,
    @Meaning("The capex at which the NPV is zero.") double breakEvenCapexPerKw,
    Premises premises,
    Variation variation)
    implements Serializable {

  /** The returns to the project and to its equity. */
  public record CaseReturns(
      double projectIrr,
      double equityIrr,
      double npv,
      @Meaning(
              "The whole years of operation until the project has paid back. It is empty if it never does.")
          @Nullable Integer projectPaybackYears,
      @Meaning("The whole years of operation until the owners are paid back.")
          @Nullable Integer equityPaybackYears,
      @Meaning(
              "Whether the IRR is `unique`, or there is `none` or `several`. Of several, the highest is given.")
          Irr.IrrStatus projectIrrStatus,
      @Meaning("Whether the equity IRR is `unique`, or there is `none` or `several`.")
          Irr.IrrStatus equityIrrStatus)
      implements Serializable {}

  /** How well cash covers the debt service. */
  public record Cover(
      double minDscr, @Meaning("The mean ratio of cash for debt to debt service.") double meanDscr)
      implements Serializable {
    static Cover of(CashFlows flows) {
      return new Cover(
          flows.dscr().min().orElse(Double.NaN), flows.dscr().average().orElse(Double.NaN));
    }
  }

  /** What the case assumes. */
  public record Premises(
      @Meaning("The first year's revenue in this case.") double firstYearRevenue,
      @Meaning("The case's capex.") double capexPerKw,
      @Meaning("The case's life.") int lifeYears)
      implements Serializable {}

  /** How the case differs from the base. */
  public record Variation(
      @Meaning("The assumption that is changed.") String driver,
      @Meaning("The change, in words.") String change,
      @Meaning("The order of the cases, from 0 for the base case.") int position)
      implements Serializable {}
}
