package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;

/**
 * One hour of an asset: generation in MWh and prices in $/MWh, null where missing.
 *
 * @param hourUtc the hour's start
 * @param clipped whether negative generation was set to zero
 * @param duplicated whether the input had this hour more than once, with the same values
 */
@Table(
    name = "hourly_history",
    key = {"asset", "hour_utc"},
    csv = false)
public record HourRow(
    String asset,
    Instant hourUtc,
    LocalHour local,
    double gen,
    HourPrices prices,
    boolean clipped,
    boolean duplicated)
    implements Serializable {

  /**
   * The hour on its market's clock.
   *
   * @param date the market's local date
   * @param he the local hour ending; autumn has 2 twice
   */
  public record LocalHour(LocalDate date, int he, Period period) implements Serializable {}

  /** In $/MWh. */
  public record HourPrices(double rtHub, double daHub, double rtBusbar, double daBusbar)
      implements Serializable {}
}
