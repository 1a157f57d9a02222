package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;

@Table(
    name = "hourly_history",
    key = {"asset", "hour_utc"},
    csv = false,
    about = "Each asset's past hours. A missing value is empty.")
public record HourRow(
    String asset,
    Instant hourUtc,
    LocalHour local,
    double gen,
    HourPrices prices,
    @Meaning("Whether negative generation was set to zero.") boolean clipped,
    @Meaning("Whether the input had this hour more than once, with the same values.")
        boolean duplicated)
    implements Serializable {

  /**
   * The hour on its market's clock.
   *
   * @param date the market's local date
   */
  public record LocalHour(
      LocalDate date,
      @Meaning("The local clock hour by its end. Autumn's longest day has hour 2 twice.") int he,
      Period period)
      implements Serializable {}

  /** In $/MWh. */
  public record HourPrices(double rtHub, double daHub, double rtBusbar, double daBusbar)
      implements Serializable {}
}
