package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.pricing.Component;
import java.io.Serializable;

@Table(
    name = "price_components",
    key = {"asset", "model", "policy", "product", "component"},
    about = "The parts that add up to the price at the risk level.")
record PriceComponentRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    @Meaning("The step, from `baseload_forward` to `risk_premium`.") Component component,
    @Meaning("What the step adds to the price.") double value)
    implements Serializable {}
