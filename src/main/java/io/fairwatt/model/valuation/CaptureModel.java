package io.fairwatt.model.valuation;

import io.fairwatt.model.market.Product;

/** A model that simulates each product's unit price, and so can explain it. */
public interface CaptureModel extends ValuationModel {
  /** Expected present take-all revenue over expected present energy, free of sampling error. */
  double expectedPrice(Product product);
}
