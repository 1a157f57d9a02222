package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.pricing.Component;
import java.io.Serializable;

/** One part, in $/MWh, of the price at the risk level. */
@Table(
    name = "price_components",
    key = {"asset", "model", "policy", "product", "component"})
public record PriceComponentRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    Component component,
    double value)
    implements Serializable {}
