package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.finance.CashYear;
import java.io.Serializable;

@Table(
    name = "finance_cash_flows",
    key = {"case", "year"},
    about =
        "Each case's yearly accounts. Costs are positive, and everything is paid at a year's end.")
record FinanceYearRow(
    @Meaning("The name of the case.") String Case,
    @Meaning("The year of operation. Construction ends with year 0.") int year,
    Construction funding,
    Operations operations,
    Levered levered,
    Lending lending)
    implements Serializable {

  /** What building costs, and who pays. */
  public record Construction(
      @Meaning("What is spent on building.") double capex,
      @Meaning("The investment or production credit.") double taxCredit,
      @Meaning("What is drawn on the loan.") double borrowed)
      implements Serializable {}

  /** The project without its debt. */
  public record Operations(
      @Meaning("The revenue.") double revenue,
      @Meaning("The running costs.") double opex,
      @Meaning("The property tax.") double propertyTax,
      @Meaning("What is written off for tax.") double depreciation,
      @Meaning("The income tax without debt.") double projectTax,
      @Meaning("The cash flow without debt.") double projectCash)
      implements Serializable {}

  /** The debt, and what it leaves to equity. */
  public record Levered(
      @Meaning("The interest paid.") double interest,
      @Meaning("The part of the loan that is repaid.") double principal,
      @Meaning("The income tax with interest deducted.") double equityTax,
      @Meaning("The owners' cash flow.") double equityCash,
      @Meaning("The cash for debt, over interest and principal.") double dscr)
      implements Serializable {}

  /** What a lender reads. Balances are at the year's end. */
  public record Lending(
      @Meaning("The part of the revenue that contracts fix.") double contractedRevenue,
      @Meaning("What is spent on new cells.") double augmentation,
      @Meaning("Revenue less opex, property tax, augmentation and income tax.") double cashForDebt,
      @Meaning("What is owed at the year's end.") double debtBalance,
      @Meaning("What the reserve account holds at the year's end.") double reserve,
      @Meaning("The year's target, where the loan is sculpted.") double targetDscr)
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
