package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Shock;
import java.io.Serializable;

/** The price at the risk level under one changed assumption. */
@Table(
    name = "sensitivities",
    key = {"asset", "model", "policy", "product", "shock"})
public record SensitivityRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    Shock shock,
    double size,
    Effect effect)
    implements Serializable {

  /**
   * The figures under the shock, and their changes.
   *
   * @param contractValue that price times the planned output's present value, in $
   */
  public record Effect(
      double price, double priceChange, double contractValue, double contractValueChange)
      implements Serializable {}
}
