package io.fairwatt.model.pricing;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Plan;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;

/** One product's expected take-all price in $/MWh, as more and more is taken into account. */
public record ExpectedPrices(double baseload, double volumeWeighted, double atHub, double atProduct)
    implements Serializable {
  public static ExpectedPrices of(Plan plan, CaptureModel model, Product product) {
    return new ExpectedPrices(
        plan.baseloadPrice(product),
        plan.volumeWeightedPrice(product),
        model.expectedPrice(product.hub()),
        model.expectedPrice(product));
  }

  /**
   * Splits a price into parts that add up to it.
   *
   * @param negativePriceEffect the policy's mean price less take-all's, from the same draws
   */
  public Map<Component, Double> explain(double price, double negativePriceEffect) {
    Map<Component, Double> parts = new EnumMap<>(Component.class);
    parts.put(Component.BASELOAD_FORWARD, baseload);
    parts.put(Component.PEAK_AND_SEASONAL, volumeWeighted - baseload);
    parts.put(Component.HOURLY_SHAPE, atHub - volumeWeighted);
    parts.put(Component.BASIS, atProduct - atHub);
    parts.put(Component.NEGATIVE_PRICE, negativePriceEffect);
    parts.put(Component.RISK_PREMIUM, price - atProduct - negativePriceEffect);
    return parts;
  }
}
