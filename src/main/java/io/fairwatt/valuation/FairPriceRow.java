package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.QuantileMethod;
import java.io.Serializable;

/**
 * The fixed price in $/MWh that beats the merchant price with probability {@code level}.
 *
 * @param deliveredPrice for one that pays only on what is delivered under the policy
 */
@Table(
    name = "fair_prices",
    key = {"asset", "model", "policy", "product", "level"})
public record FairPriceRow(
    String asset,
    String market,
    ModelName model,
    Policy policy,
    Product product,
    double level,
    Estimate estimate,
    double deliveredPrice)
    implements Serializable {

  /**
   * The price and how it was found.
   *
   * @param price for a contract that pays on all that the plant could generate
   */
  public record Estimate(double price, double stdError, double mean, QuantileMethod quantileMethod)
      implements Serializable {}
}
