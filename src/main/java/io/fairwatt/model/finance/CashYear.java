package io.fairwatt.model.finance;

/**
 * One year's accounts in $, paid at its end. Year 0 is the day of construction. Costs are positive.
 *
 * @param projectTax income tax without debt
 * @param equityTax income tax after deducting interest
 */
public record CashYear(
    int year,
    double capex,
    double taxCredit,
    double borrowed,
    double revenue,
    double opex,
    double propertyTax,
    double depreciation,
    double projectTax,
    double interest,
    double principal,
    double equityTax) {

  public double ebitda() {
    return revenue - opex - propertyTax;
  }

  public double projectCash() {
    return taxCredit - capex + ebitda() - projectTax;
  }

  public double equityCash() {
    return taxCredit - capex + borrowed + ebitda() - equityTax - interest - principal;
  }

  /** Cash after tax over debt service, or NaN in a year without any. */
  public double dscr() {
    return interest + principal > 0 ? (ebitda() - equityTax) / (interest + principal) : Double.NaN;
  }
}
