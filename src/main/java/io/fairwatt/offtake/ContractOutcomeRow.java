package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "contract_outcomes",
    key = {"case", "trial", "strategy", "month"},
    about = "What each designed contract does for both sides.")
record ContractOutcomeRow(
    String Case,
    Trial trial,
    Strategy strategy,
    @Meaning("The year of the month, or of the first month.") @Nullable Integer year,
    @Meaning("The calendar month. It is empty for the whole year.") @Nullable Integer month,
    SellerOutcome seller,
    Gains gains,
    @Meaning("The merchant's mean revenue in the worst scenarios.") double merchantCvar)
    implements Serializable {

  /** What the plant sells and earns. */
  public record SellerOutcome(
      @Meaning("The plant's output.") double mwh,
      @Meaning("The seller's revenue with the contract.") double revenue,
      double cvar,
      @Meaning("The seller's revenue as a merchant.") double merchantRevenue)
      implements Serializable {}

  /** What each side gains against the spot market. */
  public record Gains(
      double buyerNoRegret,
      double buyerSurplus,
      @Meaning("The seller's revenue less its cost of generating.") double sellerSurplus)
      implements Serializable {}
}
