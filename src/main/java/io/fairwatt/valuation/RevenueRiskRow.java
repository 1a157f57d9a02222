package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "revenue_risk",
    key = {"asset", "measure", "policy", "product", "year"},
    about =
        "The hourly model's undiscounted revenue and energy. The asset `(portfolio)` is the sum of all.")
record RevenueRiskRow(
    String asset,
    @Meaning("`revenue` in money, or `volume` or `lost_volume` in MWh.") Measure measure,
    Policy policy,
    Product product,
    @Meaning("The calendar year. It is empty for the whole term.") @Nullable Integer year,
    Moments spread,
    LowerTail tail)
    implements Serializable {

  /** The mean, spread and percentiles of the simulations. */
  public record Moments(double mean, double std, double p10, double p50, double p90)
      implements Serializable {}

  /** The edge and the mean of the worst simulations. */
  public record LowerTail(
      @Meaning("The confidence of the next two columns.") double confidence,
      @Meaning("The outcome that is undercut with a chance of `1 - confidence`.") double var,
      @Meaning("The mean of the outcomes below it.") double cvar)
      implements Serializable {}
}
