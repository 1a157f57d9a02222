package io.fairwatt.lake.offtake;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** A two-plant day-ahead market and its equilibrium, in MW, $/MWh and $ an hour. */
@Table(
    name = "cournot",
    key = {"market"})
public record CournotRow(
    int market,
    double windLimitMw,
    double conventionalLimitMw,
    double intercept,
    double slope,
    double cost,
    double windMw,
    double conventionalMw,
    double totalMw,
    double price,
    double conventionalCost,
    double windProfit,
    double conventionalProfit)
    implements Serializable {}
