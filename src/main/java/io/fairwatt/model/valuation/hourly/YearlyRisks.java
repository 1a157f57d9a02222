package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.util.Map;

/**
 * The risks that resampling weeks of history cannot show: that one whole year, or every year,
 * differs from it.
 *
 * @param capture of the capture rate
 * @param basis as a share of the plant's mean absolute basis
 * @param volume the deviation of a year's output, as a share of it
 */
public record YearlyRisks(Volatility capture, Volatility basis, Map<Technology, Double> volume)
    implements Serializable {
  public static final YearlyRisks NONE =
      new YearlyRisks(new Volatility(0, 0), new Volatility(0, 0), Map.of());

  /**
   * Two standard deviations.
   *
   * @param trend of a yearly change that lasts for the whole simulation
   * @param year of a single year's departure from that trend
   */
  public record Volatility(double trend, double year) implements Serializable {}
}
