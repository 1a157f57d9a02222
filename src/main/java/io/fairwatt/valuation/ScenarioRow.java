package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

/** The unit prices in $/MWh of consecutive simulations. */
@Table(
    name = "scenarios",
    key = {"asset", "model", "policy", "product", "first_simulation"},
    csv = false)
public record ScenarioRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    int firstSimulation,
    double[] prices)
    implements Serializable {}
