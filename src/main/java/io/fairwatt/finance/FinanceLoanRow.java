package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.finance.Loan;
import io.fairwatt.model.finance.TaxRules;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(name = "finance_loan", key = "amount", about = "The base case's loan.")
record FinanceLoanRow(
    @Meaning("What is owed when operation begins.") double amount,
    @Meaning("The loan as a share of capex net of the investment credit.") double share,
    @Meaning("What limits it: `dscr`, `downside` or `share`.") Loan.Limit sizedBy,
    @Meaning("The capacity of the plant, or of a battery alone.") double capacityMw,
    @Meaning("The battery's first-year revenue before outages, unless it is simulated.")
        double batteryRevenue,
    Odds odds,
    @Meaning("The tax rules of the accounts: `us` or `plain`.") @Nullable TaxRules taxRules,
    @Meaning("The investment credit of the plant, or of a battery alone, as a share of its capex.")
        double investmentCredit)
    implements Serializable {
  /** How the loan fares over the simulations, where there are any. */
  public record Odds(
      @Meaning("The mean NPV over the simulations.") double meanNpv,
      @Meaning("The chance that some year's cash is less than its debt service.")
          double uncoveredChance,
      @Meaning("The chance that the reserve does not make that up.") double ownersPayChance)
      implements Serializable {
    public static final Odds UNKNOWN = new Odds(Double.NaN, Double.NaN, Double.NaN);
  }
}
