package io.fairwatt.model.finance;

/**
 * One year's accounts in $, paid at its end. Operation begins at the end of year 0, and
 * construction is in the years up to then. Costs are positive.
 *
 * @param projectTax income tax without debt
 * @param equityTax income tax after deducting interest
 */
public record CashYear(
    int year,
    Funding funding,
    Income income,
    Costs costs,
    double projectTax,
    DebtService debt,
    double equityTax,
    Reserve reserve) {
  /**
   * What building costs, and who pays. The credit is for investment, or for the year's production.
   */
  public record Funding(double capex, double taxCredit, double borrowed) {}

  /** Revenue whose price a contract fixes, and all other. */
  public record Income(double contracted, double merchant) {
    public double revenue() {
      return contracted + merchant;
    }
  }

  /** A year's costs. All are deducted from taxable income, and all but depreciation are cash. */
  public record Costs(double opex, double propertyTax, double augmentation, double depreciation) {
    static final Costs NONE = new Costs(0, 0, 0, 0);

    Costs plus(Costs other) {
      return new Costs(
          opex + other.opex,
          propertyTax + other.propertyTax,
          augmentation + other.augmentation,
          depreciation + other.depreciation);
    }

    double cash() {
      return opex + propertyTax + augmentation;
    }
  }

  /** What is paid to the lender, and the balance afterwards. */
  public record DebtService(double interest, double principal, double balance) {
    public double total() {
      return interest + principal;
    }
  }

  /** The debt service reserve at the year's end, and what went into it. */
  public record Reserve(double balance, double added) {}

  public double revenue() {
    return income.revenue();
  }

  public double ebitda() {
    return revenue() - costs.cash();
  }

  /** The cash available for debt service. It excludes tax credits, which go to the owners. */
  public double cashForDebt() {
    return ebitda() - equityTax;
  }

  public double projectCash() {
    return funding.taxCredit - funding.capex + ebitda() - projectTax;
  }

  public double equityCash() {
    return funding.taxCredit
        - funding.capex
        + funding.borrowed
        + cashForDebt()
        - debt.total()
        - reserve.added;
  }

  /** Cash after tax over debt service, or NaN in a year without any. */
  public double dscr() {
    return debt.total() > 0 ? cashForDebt() / debt.total() : Double.NaN;
  }

  /** Whether the year's cash and the reserve together fall short of its debt service. */
  public boolean needsOwners() {
    return debt.total() > 0 && cashForDebt() + reserve.balance - reserve.added < debt.total();
  }
}
