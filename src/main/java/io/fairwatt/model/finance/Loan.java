package io.fairwatt.model.finance;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A signed loan, whose debt service is fixed whatever the project then earns.
 *
 * @param service interest and principal in each year of operation, from the first
 * @param limit what kept the loan from being larger
 */
public record Loan(double rate, double[] service, Limit limit) {
  private static final int MAX_ROUNDS = 500;

  /** What sizes a loan. */
  public enum Limit implements Labelled {
    /** Its share of capex. */
    SHARE,
    /** The base case's target DSCR, in every year. */
    DSCR,
    /** The downside case's target, in at least one year. */
    DOWNSIDE
  }

  /** Sizes a loan on the first part's terms. Only a sculpted loan depends on the sales. */
  public static Loan of(List<Project> parts, Sales base, Sales downside) {
    Project.Debt debt = parts.get(0).debt();
    int years = Math.min(debt.years(), base.years());
    double most =
        debt.share() * parts.stream().mapToDouble(part -> part.capex() - part.credit()).sum();
    Project.Sculpting sculpting = debt.sculpting();
    if (sculpting == null) {
      return new Loan(
          debt.rate(),
          IntStream.range(0, years)
              .mapToDouble(paid -> most / years * (1 + (years - paid) * debt.rate()))
              .toArray(),
          Limit.SHARE);
    }
    // Interest lowers tax, which frees cash for more debt, so iterate until the size converges.
    Loan loan = new Loan(debt.rate(), new double[years], Limit.DSCR);
    for (int round = 0; round < MAX_ROUNDS; round++) {
      Loan next =
          loan.resculpted(
                  sculpting, CashFlows.of(parts, base, loan), CashFlows.of(parts, downside, loan))
              .atMost(most);
      if (Arrays.stream(Vectors.minus(next.service, loan.service))
          .allMatch(change -> Math.abs(change) <= 1e-14 * next.amount())) {
        return next;
      }
      loan = next;
    }
    throw new BadInputException(
        "The sculpted loan does not settle on a size. Check finance.debt.rate, finance.federal-tax and the target DSCRs.");
  }

  /** What is owed when operation begins, with the interest of the years of construction. */
  public double amount() {
    return balance(0);
  }

  /** What is owed at the end of a year of operation: the present value of the service to come. */
  double balance(int year) {
    double balance = 0;
    for (int later = service.length; later > year; later--) {
      balance = (balance + due(later)) / (1 + rate);
    }
    return balance;
  }

  double due(int year) {
    return year >= 1 && year <= service.length ? service[year - 1] : 0;
  }

  private Loan resculpted(Project.Sculpting sculpting, CashFlows base, CashFlows downside) {
    double[] carried = new double[service.length];
    Limit binding = Limit.DSCR;
    for (int year = 1; year <= carried.length; year++) {
      double usual = base.year(year).cashForDebt() / sculpting.target(base.year(year).income());
      double stressed =
          sculpting.downsideDscr() > 0
              ? downside.year(year).cashForDebt() / sculpting.downsideDscr()
              : usual;
      carried[year - 1] = Math.max(0, Math.min(usual, stressed));
      binding = stressed < usual && usual > 0 ? Limit.DOWNSIDE : binding;
    }
    return new Loan(rate, carried, binding);
  }

  private Loan atMost(double most) {
    double amount = amount();
    return amount <= most
        ? this
        : new Loan(
            rate, Arrays.stream(service).map(due -> due * most / amount).toArray(), Limit.SHARE);
  }
}
