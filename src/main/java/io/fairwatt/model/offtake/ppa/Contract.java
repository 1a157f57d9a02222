package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A year's agreement, and how it settles. */
public sealed interface Contract extends Serializable {
  /** What the buyer pays in $, by month and then by scenario. */
  double[][] payments(YearScenarios scenarios);

  /** One price, paid on each month's output, with a true-up in the last month. */
  record Annual(PeriodTerms terms) implements Contract {
    @Override
    public double[][] payments(YearScenarios scenarios) {
      PeriodScenarios year = scenarios.whole();
      int last = scenarios.months().size() - 1;
      double[][] payments = new double[last + 1][year.size()];
      for (int i = 0; i < year.size(); i++) {
        payments[last][i] = terms.payment(year.genMwh()[i], year.spot()[i]);
        for (int month = 0; month < last; month++) {
          payments[month][i] = terms.price() * scenarios.months().get(month).genMwh()[i];
          payments[last][i] -= payments[month][i];
        }
      }
      return payments;
    }
  }

  /**
   * Each month settles on its own terms. A month without terms is sold at spot.
   *
   * @param terms by month, from 0
   * @param failures for each month without terms, the constraint that none could meet
   */
  record Monthly(Map<Integer, PeriodTerms> terms, Map<Integer, String> failures)
      implements Contract {
    @Override
    public double[][] payments(YearScenarios scenarios) {
      double[][] payments = new double[scenarios.months().size()][];
      for (int month = 0; month < payments.length; month++) {
        PeriodScenarios period = scenarios.months().get(month);
        PeriodTerms agreed = terms.get(month);
        payments[month] = period.marketValue();
        for (int i = 0; agreed != null && i < period.size(); i++) {
          payments[month][i] = agreed.payment(period.genMwh()[i], period.spot()[i]);
        }
      }
      return payments;
    }
  }

  /**
   * Each month's output is paid at that month's price. In the last month, excess over the year's
   * quantity is repriced from the mean price to the excess price, and a shortfall is charged at
   * spot. Unlike under {@link Annual}, the shortfall does not earn the contract price first.
   */
  record MonthlyPrices(List<Double> prices, double quantityMwh, double excessPrice)
      implements Contract {
    @Override
    public double[][] payments(YearScenarios scenarios) {
      PeriodScenarios year = scenarios.whole();
      double meanPrice = prices.stream().mapToDouble(price -> price).sum() / prices.size();
      double[][] payments = new double[prices.size()][year.size()];
      for (int i = 0; i < year.size(); i++) {
        for (int month = 0; month < prices.size(); month++) {
          payments[month][i] = prices.get(month) * scenarios.months().get(month).genMwh()[i];
        }
        double over = year.genMwh()[i] - quantityMwh;
        payments[prices.size() - 1][i] +=
            (over > 0 ? excessPrice - meanPrice : year.spot()[i]) * over;
      }
      return payments;
    }
  }
}
