package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.finance.Loan;
import java.io.Serializable;

/**
 * The base case's loan.
 *
 * @param amount owed when operation begins, in $
 * @param share of capex net of the investment credit
 * @param capacityMw of the plant, or of a battery alone
 * @param batteryRevenue the battery's in its first year, before outages; none without one, or where
 *     it is simulated
 */
@Table(name = "finance_loan", key = "amount")
public record FinanceLoanRow(
    double amount,
    double share,
    Loan.Limit sizedBy,
    double capacityMw,
    double batteryRevenue,
    Odds odds)
    implements Serializable {
  /**
   * Over the simulations, where there are any.
   *
   * @param uncoveredChance that some year's cash is less than its debt service
   * @param ownersPayChance that the reserve does not make that up
   */
  public record Odds(double meanNpv, double uncoveredChance, double ownersPayChance)
      implements Serializable {
    public static final Odds UNKNOWN = new Odds(Double.NaN, Double.NaN, Double.NaN);
  }
}
