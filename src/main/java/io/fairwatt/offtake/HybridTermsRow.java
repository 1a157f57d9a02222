package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A month's contract, and what a day under it yields in $ on the days it was fitted on.
 *
 * @param month none for a scenario file without months
 * @param note the constraint that binds or fails
 */
@Table(
    name = "hybrid_terms",
    key = {"case", "offtake", "month"})
public record HybridTermsRow(
    String Case,
    Offtake offtake,
    @Nullable Integer month,
    Agreed agreed,
    ExpectedDay expected,
    String note)
    implements Serializable {

  /** The contract itself. */
  public record Agreed(double price, double dailyQuantity, double excessPrice)
      implements Serializable {}

  /**
   * What the design expects of it.
   *
   * @param bidShare the share of output that is sold day-ahead
   */
  public record ExpectedDay(
      double objective,
      double dailyRevenue,
      double dailyCvar,
      double buyerNoRegret,
      double bidShare)
      implements Serializable {}
}
