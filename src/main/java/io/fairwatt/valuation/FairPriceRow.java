package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.QuantileMethod;
import java.io.Serializable;

@Table(
    name = "fair_prices",
    key = {"asset", "model", "policy", "product", "level"},
    about = "The fixed prices. This is the main result.")
record FairPriceRow(
    String asset,
    String market,
    ModelName model,
    Policy policy,
    Product product,
    @Meaning("The chance that the price beats staying merchant, such as 0.75.") double level,
    Estimate estimate,
    @Meaning("The price for a contract that pays only on what is delivered.") double deliveredPrice)
    implements Serializable {

  /** The price and how it was found. */
  public record Estimate(
      @Meaning("The price for a contract that pays on all that the plant could generate.")
          double price,
      @Meaning("The simulation's error in that price. It does not measure the model's error.")
          double stdError,
      @Meaning("The mean merchant price.") double mean,
      @Meaning("`exact` or `approximate`.") QuantileMethod quantileMethod)
      implements Serializable {}
}
