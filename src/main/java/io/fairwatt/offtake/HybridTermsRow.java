package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hybrid_terms",
    key = {"case", "offtake", "month"},
    about =
        "Each month's contract, and what a day under it yields on the days that it was fitted on.")
record HybridTermsRow(
    String Case,
    Offtake offtake,
    @Nullable Integer month,
    Agreed agreed,
    ExpectedDay expected,
    String note)
    implements Serializable {

  /** The contract itself. */
  public record Agreed(
      @Meaning("The price of each MWh of the quantity.") double price,
      @Meaning("The MWh for each day.") double dailyQuantity,
      double excessPrice)
      implements Serializable {}

  /** What the design expects of it. */
  public record ExpectedDay(
      double objective,
      @Meaning("A day's mean revenue.") double dailyRevenue,
      double dailyCvar,
      double buyerNoRegret,
      @Meaning("The share of the output that is sold day-ahead.") double bidShare)
      implements Serializable {}
}
