package io.fairwatt.lake.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.QuantileMethod;
import java.io.Serializable;

/** The fixed price in $/MWh that beats the merchant price with probability {@code level}. */
@Table(
    name = "fair_prices",
    key = {"asset", "model", "policy", "product", "level"})
public record FairPriceRow(
    String asset,
    String market,
    ModelName model,
    Policy policy,
    Product product,
    double level,
    double price,
    double stdError,
    double mean,
    QuantileMethod quantileMethod)
    implements Serializable {}
