package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import java.io.Serializable;

/**
 * How the history's hours become those of the term.
 *
 * @param blockDays the usual length of a block of consecutive days
 * @param spikeWeight how the shape grows with the price level: 0 is not at all, 1 in proportion
 * @param halfLifeYears a year of history counts half as much as one that is this many years more
 *     recent
 * @param drift the yearly change in the capture rate; NaN or none estimates it
 * @param captureRates by calendar year, in place of a drift
 * @param captureChanges added to the expected capture rate; that of solar changes the hub's prices
 * @param basisShifts added to what a MWh earns at the busbar
 */
public record ShapeTerms(
    int blockDays,
    double spikeWeight,
    double halfLifeYears,
    ByAsset<Double> drift,
    ByAsset<YearlyPath> captureRates,
    ByAsset<Double> captureChanges,
    ByAsset<Double> basisShifts)
    implements Serializable {

  /** The change in a standard solar plant's capture rate that is laid on a market's prices. */
  double solarChange(Market market) {
    return captureChanges.of(Technology.SOLAR, market).orElse(0.0);
  }

  /** The weight of history that is so many years further from its use than the nearest is. */
  double weight(double yearsFurther) {
    return StrictMath.pow(0.5, yearsFurther / halfLifeYears);
  }
}
