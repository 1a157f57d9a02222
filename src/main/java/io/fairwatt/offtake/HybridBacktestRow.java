package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What an offtake earned, in $, in a year that it was not fitted on.
 *
 * @param month none for the whole year
 * @param contractedDays the rest had no feasible contract, and were sold at spot
 */
@Table(
    name = "hybrid_backtest",
    key = {"case", "offtake", "month"})
public record HybridBacktestRow(
    String Case,
    Offtake offtake,
    int year,
    @Nullable Integer month,
    int days,
    int contractedDays,
    SellerRevenue seller,
    Buyer buyer,
    Bids bids)
    implements Serializable {

  /** What the plant earned. */
  public record SellerRevenue(double revenue, double dailyCvar, double worstDay)
      implements Serializable {}

  /**
   * How the buyer fared.
   *
   * @param buyerNoRegret the share of contracted days on which the buyer paid no more than the
   *     market
   */
  public record Buyer(double buyerSurplus, double buyerNoRegret) implements Serializable {}

  /** What was traded day-ahead. */
  public record Bids(double bidMwh, double boughtBackMwh) implements Serializable {}
}
