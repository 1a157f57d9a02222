package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.finance.CashYear;
import java.io.Serializable;

/** A case's accounts for one year, in $. Costs are positive; construction ends with year 0. */
@Table(
    name = "finance_cash_flows",
    key = {"case", "year"})
public record FinanceYearRow(
    String Case,
    int year,
    Construction funding,
    Operations operations,
    Levered levered,
    Lending lending)
    implements Serializable {

  /** What building costs, and who pays. */
  public record Construction(double capex, double taxCredit, double borrowed)
      implements Serializable {}

  /** The project without its debt. */
  public record Operations(
      double revenue,
      double opex,
      double propertyTax,
      double depreciation,
      double projectTax,
      double projectCash)
      implements Serializable {}

  /** The debt, and what it leaves to equity. */
  public record Levered(
      double interest, double principal, double equityTax, double equityCash, double dscr)
      implements Serializable {}

  /**
   * What a lender reads. Balances are at the year's end.
   *
   * @param targetDscr none unless the loan is sculpted
   */
  public record Lending(
      double contractedRevenue,
      double augmentation,
      double cashForDebt,
      double debtBalance,
      double reserve,
      double targetDscr)
      implements Serializable {}

  public static FinanceYearRow of(String name, CashYear year, double targetDscr) {
    return new FinanceYearRow(
        name,
        year.year(),
        new Construction(
            year.funding().capex(), year.funding().taxCredit(), year.funding().borrowed()),
        new Operations(
            year.revenue(),
            year.costs().opex(),
            year.costs().propertyTax(),
            year.costs().depreciation(),
            year.projectTax(),
            year.projectCash()),
        new Levered(
            year.debt().interest(),
            year.debt().principal(),
            year.equityTax(),
            year.equityCash(),
            year.dscr()),
        new Lending(
            year.income().contracted(),
            year.costs().augmentation(),
            year.cashForDebt(),
            year.debt().balance(),
            year.reserve().balance(),
            targetDscr));
  }
}
