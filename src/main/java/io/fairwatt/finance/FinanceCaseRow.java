package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.finance.Irr;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The returns of the base case, or of one change to it. A payback that never comes is null. */
@Table(name = "finance_summary", key = "position")
public record FinanceCaseRow(
    String Case,
    CaseReturns returns,
    Cover cover,
    double breakEvenCapexPerKw,
    Premises premises,
    Variation variation)
    implements Serializable {

  /** To the project and to its equity. */
  public record CaseReturns(
      double projectIrr,
      double equityIrr,
      double npv,
      @Nullable Integer projectPaybackYears,
      @Nullable Integer equityPaybackYears,
      Irr.IrrStatus projectIrrStatus,
      Irr.IrrStatus equityIrrStatus)
      implements Serializable {}

  /** Of the debt service. */
  public record Cover(double minDscr, double meanDscr) implements Serializable {}

  /** What the case assumes. */
  public record Premises(double firstYearRevenue, double capexPerKw, int lifeYears)
      implements Serializable {}

  /**
   * How the case differs from the base.
   *
   * @param position the order of the cases, from 0 for the base case
   */
  public record Variation(String driver, String change, int position) implements Serializable {}
}
