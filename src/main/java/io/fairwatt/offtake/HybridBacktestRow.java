package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hybrid_backtest",
    key = {"case", "offtake", "month"},
    about = "What each way to sell earned in a year that it was not fitted on.")
record HybridBacktestRow(
    String Case,
    Offtake offtake,
    int year,
    @Meaning("The calendar month. It is empty for the whole year.") @Nullable Integer month,
    @Meaning("The days that were settled.") int days,
    @Meaning("The days with a feasible contract. The rest were sold as `spot`.") int contractedDays,
    SellerRevenue seller,
    Buyer buyer,
    Bids bids)
    implements Serializable {

  /** What the plant earned. */
  public record SellerRevenue(
      @Meaning("The seller's revenue.") double revenue,
      double dailyCvar,
      @Meaning("The revenue of the worst day.") double worstDay)
      implements Serializable {}

  /** How the buyer fared. */
  public record Buyer(
      double buyerSurplus,
      @Meaning("The share of contracted days on which the buyer paid no more than the market.")
          double buyerNoRegret)
      implements Serializable {}

  /** What was traded day-ahead. */
  public record Bids(
      @Meaning("The energy that was sold day-ahead.") double bidMwh,
      @Meaning("The part of it that was bought back in real time.") double boughtBackMwh)
      implements Serializable {}
}
