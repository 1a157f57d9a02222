package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;

/**
 * A block's hourly output and prices in one simulation.
 *
 * @param mwh what the plant could generate
 * @param prices by product, in $/MWh
 */
public record BlockHours(Block block, double[] mwh, double[][] prices) {
  public double[] price(Product product) {
    return prices[product.ordinal()];
  }
}
