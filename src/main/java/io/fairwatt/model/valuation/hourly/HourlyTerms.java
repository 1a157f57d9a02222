package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.io.Serializable;

/**
 * The hourly model's own assumptions.
 *
 * @param blockDays the usual length of a block of consecutive days
 * @param spikeWeight how a month is moved to its forward: 0 moves every hour alike, 1 moves each in
 *     proportion to its size
 * @param floorPrice under this price, in $/MWh, the no-take policy stops taking
 * @param revenueProduct the product whose revenue and volume are reported year by year
 */
public record HourlyTerms(
    int blockDays,
    double spikeWeight,
    double floorPrice,
    Product revenueProduct,
    LevelRisk levelRisk)
    implements Serializable {}
