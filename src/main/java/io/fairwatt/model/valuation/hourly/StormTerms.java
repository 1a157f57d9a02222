package io.fairwatt.model.valuation.hourly;

import java.io.Serializable;

/**
 * How often the storms of a hub's history come again.
 *
 * @param frequency the chance of each in a year
 * @param mostShare the most of a month's peak or off-peak forward that storms may account for;
 *     their chance is lowered to fit
 */
public record StormTerms(double frequency, double mostShare) implements Serializable {}
