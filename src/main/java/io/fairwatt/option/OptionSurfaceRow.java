package io.fairwatt.option;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * Where waiting ends under hourly noise. Scores are in standard deviations; price and production
 * are what they stand for in an average hour of the first year.
 *
 * @param earliestYears the first time at which this state calls for investing; null if none does
 */
@Table(
    name = "option_surface",
    key = {"wind_score", "price_score"})
public record OptionSurfaceRow(
    double windScore, double priceScore, double productionMw, double price, double earliestYears)
    implements Serializable {}
