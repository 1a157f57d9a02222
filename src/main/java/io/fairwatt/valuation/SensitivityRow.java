package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Shock;
import java.io.Serializable;

@Table(
    name = "sensitivities",
    key = {"asset", "model", "policy", "product", "shock"},
    about = "The price at the risk level with one assumption changed.")
record SensitivityRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    @Meaning("The assumption, and the direction of its change.") Shock shock,
    @Meaning("How far it is changed.") double size,
    Effect effect)
    implements Serializable {

  /** The figures under the shock, and their changes. */
  public record Effect(
      @Meaning("The price after the change.") double price,
      @Meaning("The difference from the base price.") double priceChange,
      @Meaning("The changed price times the discounted output.") double contractValue,
      @Meaning("The difference from the base value.") double contractValueChange)
      implements Serializable {}
}
