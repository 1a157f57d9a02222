package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import java.io.Serializable;

@Table(
    name = "scenarios",
    key = {"asset", "model", "policy", "product", "first_simulation"},
    csv = false,
    about = "The merchant price of single simulations.")
record ScenarioRow(
    String asset,
    ModelName model,
    Policy policy,
    Product product,
    @Meaning("The number of the first simulation in the array.") int firstSimulation,
    @Meaning("The prices of consecutive simulations.") double[] prices)
    implements Serializable {}
