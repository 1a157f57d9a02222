package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import java.util.ArrayList;
import java.util.List;

/** What a contract does for both sides on a set of scenarios, over the year and month by month. */
public record ContractOutcome(PeriodOutcome year, List<PeriodOutcome> months) {
  /**
   * One stretch of time; money is in $.
   *
   * @param merchant what the output earns without a contract
   * @param buyerSurplus what the buyer expects to save against the market
   */
  public record PeriodOutcome(
      Sample revenue, Sample merchant, double meanMwh, double buyerNoRegret, double buyerSurplus) {
    static PeriodOutcome of(double[] payment, PeriodScenarios period) {
      double[] marketValue = period.marketValue();
      Sample revenue = Sample.of(payment);
      return new PeriodOutcome(
          revenue,
          Sample.of(marketValue),
          Statistics.mean(period.genMwh()),
          Negotiation.noRegret(payment, marketValue),
          Statistics.mean(marketValue) - revenue.mean());
    }

    public double sellerSurplus(double costPerMwh) {
      return revenue.mean() - costPerMwh * meanMwh;
    }
  }

  public static ContractOutcome of(Contract contract, YearScenarios scenarios) {
    double[][] payments = contract.payments(scenarios);
    double[] total = new double[scenarios.size()];
    List<PeriodOutcome> months = new ArrayList<>();
    for (int month = 0; month < payments.length; month++) {
      months.add(PeriodOutcome.of(payments[month], scenarios.months().get(month)));
      for (int i = 0; i < total.length; i++) {
        total[i] += payments[month][i];
      }
    }
    return new ContractOutcome(PeriodOutcome.of(total, scenarios.whole()), List.copyOf(months));
  }

  public double meanMonthlyCvar(double beta) {
    return months.stream().mapToDouble(month -> month.revenue().cvar(beta)).sum() / months.size();
  }

  /** The objective that {@link MonthlyPricesDesign} minimises. */
  public double monthlyRiskObjective(RiskAppetite appetite) {
    return appetite.objective(meanMonthlyCvar(appetite.beta()), year.revenue().mean());
  }
}
