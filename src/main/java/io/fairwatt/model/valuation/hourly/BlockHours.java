package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;

/**
 * One historical stand-in laid on a block's true hours.
 *
 * @param mwh generation, after degradation
 * @param prices by product, anchored to the forwards. A simulation multiplies them all by its level
 *     factor for the month.
 */
public record BlockHours(double[] mwh, double[][] prices) {
  public double[] price(Product product) {
    return prices[product.ordinal()];
  }
}
