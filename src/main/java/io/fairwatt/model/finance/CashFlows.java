package io.fairwatt.model.finance;

import io.fairwatt.model.Discount;
import io.fairwatt.model.risk.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/** A project's accounts from construction to retirement, and the measures taken from them. */
public record CashFlows(Project project, Loan loan, List<CashYear> years) {

  /**
   * A battery's accounts from its first year's revenue, for the whole battery when new and before
   * outages.
   */
  public static CashFlows of(Project project, double firstYearRevenue) {
    return of(project, year -> firstYearRevenue);
  }

  /**
   * A battery's accounts from each year's revenue, from year 1, before escalation, ageing and
   * outages.
   */
  public static CashFlows of(Project project, IntToDoubleFunction revenue) {
    Sales sales = Sales.ofBattery(project, revenue);
    return of(
        List.of(project), sales, Loan.of(List.of(project), sales, sales.stressed(project.debt())));
  }

  /**
   * The accounts of several parts with one owner and one loan. The first part's rates and dates are
   * the project's.
   */
  public static CashFlows of(List<Project> parts, Sales sales, Loan loan) {
    Project project = parts.get(0);
    List<CashYear> years = construction(parts, loan);
    TaxAccount unlevered = new TaxAccount(project.taxes());
    TaxAccount levered = new TaxAccount(project.taxes());
    for (int year = 1; year <= sales.years(); year++) {
      CashYear before = years.get(years.size() - 1);
      CashYear.Income income =
          new CashYear.Income(sales.contracted()[year - 1], sales.merchant()[year - 1]);
      CashYear.Costs costs = CashYear.Costs.NONE;
      for (Project part : parts) {
        costs = costs.plus(part.costs(year));
      }
      double ebitda = income.revenue() - costs.cash();
      double interest = before.debt().balance() * loan.rate();
      double tax = levered.taxOn(ebitda - costs.depreciation() - interest);
      // The reserve makes up a shortfall, and is filled again before the owners are paid.
      double reserve =
          Math.min(
              reserveTarget(project, loan, year),
              Math.max(0, before.reserve().balance() + ebitda - tax - loan.due(year)));
      years.add(
          new CashYear(
              year,
              new CashYear.Funding(0, sales.credit()[year - 1], 0),
              income,
              costs,
              unlevered.taxOn(ebitda - costs.depreciation()),
              new CashYear.DebtService(interest, loan.due(year) - interest, loan.balance(year)),
              tax,
              new CashYear.Reserve(reserve, reserve - before.reserve().balance())));
    }
    return new CashFlows(project, loan, List.copyOf(years));
  }

  /** The loan is drawn as capex is paid, and its interest is added to it until operation begins. */
  private static List<CashYear> construction(List<Project> parts, Loan loan) {
    int length = parts.get(0).constructionYears();
    int payments = Math.max(1, length);
    double capex = parts.stream().mapToDouble(Project::capex).sum() / payments;
    double draw =
        loan.amount()
            / IntStream.range(0, payments)
                .mapToDouble(paid -> new Discount(loan.rate()).factor(paid - length))
                .sum();
    List<CashYear> years = new ArrayList<>();
    double balance = 0;
    for (int year = -length; year <= 0; year++) {
      boolean pays = years.size() < payments;
      balance = year == 0 ? loan.amount() : balance * (1 + loan.rate()) + draw;
      double reserve = year == 0 ? reserveTarget(parts.get(0), loan, 0) : 0;
      years.add(
          new CashYear(
              year,
              new CashYear.Funding(
                  pays ? capex : 0,
                  year == 0 ? parts.stream().mapToDouble(Project::credit).sum() : 0,
                  pays ? draw : 0),
              new CashYear.Income(0, 0),
              CashYear.Costs.NONE,
              0,
              new CashYear.DebtService(0, 0, balance),
              0,
              new CashYear.Reserve(reserve, reserve)));
    }
    return years;
  }

  private static double reserveTarget(Project project, Loan loan, int year) {
    return project.debt().reserveMonths() / 12 * loan.due(year + 1);
  }

  /** One year's accounts, where 1 is the first year of operation. */
  public CashYear year(int year) {
    return years.get(year + project.constructionYears());
  }

  /** The cover that the lender asks in a year with debt service, or NaN. */
  public double targetDscr(CashYear year) {
    Project.Sculpting sculpting = project.debt().sculpting();
    return sculpting == null || year.debt().total() <= 0
        ? Double.NaN
        : sculpting.target(year.income());
  }

  /** The capex in $/kW at which the project's NPV is zero; NaN when even a free battery loses. */
  public static double breakEvenCapexPerKw(Project project, double firstYearRevenue) {
    return breakEvenCapexPerKw(capex -> of(project.withCapexPerKw(capex), firstYearRevenue).npv());
  }

  /** The capex per kW at which a given function for the NPV is zero, or NaN if there is none. */
  public static double breakEvenCapexPerKw(DoubleUnaryOperator npv) {
    double ceiling = 1e7;
    if (npv.applyAsDouble(0) <= 0 || npv.applyAsDouble(ceiling) > 0) {
      return Double.NaN;
    }
    return new BrentSolver(1e-9).solve(500, npv::applyAsDouble, 0, ceiling);
  }

  /** The unlevered cash at the project's discount rate, on the day that construction begins. */
  public double npv() {
    return new Discount(project.discountRate()).presentValue(series(CashYear::projectCash));
  }

  public Irr projectIrr() {
    return Irr.of(series(CashYear::projectCash));
  }

  public Irr equityIrr() {
    return Irr.of(series(CashYear::equityCash));
  }

  public OptionalInt projectPaybackYears() {
    return payback(series(CashYear::projectCash));
  }

  public OptionalInt equityPaybackYears() {
    return payback(series(CashYear::equityCash));
  }

  /** The cover of each year that has debt service. */
  public DoubleStream dscr() {
    return Arrays.stream(Statistics.present(series(CashYear::dscr)));
  }

  public double[] series(ToDoubleFunction<CashYear> item) {
    return years.stream().mapToDouble(item).toArray();
  }

  /** The year at whose end the cumulative cash turns positive for good. */
  private OptionalInt payback(double[] cash) {
    double cumulative = 0;
    int lastShort = -1;
    for (int year = 0; year < cash.length; year++) {
      cumulative += cash[year];
      lastShort = cumulative < 0 ? year : lastShort;
    }
    return cumulative < 0
        ? OptionalInt.empty()
        : OptionalInt.of(Math.max(0, lastShort + 1 - project.constructionYears()));
  }

  private static final class TaxAccount {
    private final Project.Taxes taxes;
    private double carriedLoss;

    TaxAccount(Project.Taxes taxes) {
      this.taxes = taxes;
    }

    double taxOn(double income) {
      if (taxes.conventions() == Conventions.PUBLISHED) {
        return income * taxes.incomeRate();
      }
      double offset = Math.min(carriedLoss, taxes.lossLimit() * Math.max(0, income));
      carriedLoss += Math.max(0, -income) - offset;
      return (Math.max(0, income) - offset) * taxes.incomeRate();
    }
  }
}
