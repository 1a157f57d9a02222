package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a contract does for both sides, in $.
 *
 * @param year that of the month, or of the first month for the whole year; none for a scenario file
 * @param month none for the whole year
 */
@Table(
    name = "contract_outcomes",
    key = {"case", "trial", "strategy", "month"})
public record ContractOutcomeRow(
    String Case,
    Trial trial,
    Strategy strategy,
    @Nullable Integer year,
    @Nullable Integer month,
    SellerOutcome seller,
    Gains gains,
    double merchantCvar)
    implements Serializable {

  /** What the plant sells and earns. */
  public record SellerOutcome(double mwh, double revenue, double cvar, double merchantRevenue)
      implements Serializable {}

  /** Against the spot market. */
  public record Gains(double buyerNoRegret, double buyerSurplus, double sellerSurplus)
      implements Serializable {}
}
