package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The hourly model's undiscounted revenue in $, or energy in MWh.
 *
 * @param year null for the whole term
 */
@Table(
    name = "revenue_risk",
    key = {"asset", "measure", "policy", "product", "year"})
public record RevenueRiskRow(
    String asset,
    Measure measure,
    Policy policy,
    Product product,
    @Nullable Integer year,
    Moments spread,
    LowerTail tail)
    implements Serializable {

  /** Of the simulations. */
  public record Moments(double mean, double std, double p10, double p50, double p90)
      implements Serializable {}

  /**
   * Of the worst simulations.
   *
   * @param var the outcome that is undercut with probability 1 - confidence
   * @param cvar the mean of those outcomes
   */
  public record LowerTail(double confidence, double var, double cvar) implements Serializable {}
}
