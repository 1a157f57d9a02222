package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One hour's bid in MWh, and its money in $. A case from a scenario file has no time. */
@Table(
    name = "bids",
    key = {"case", "hour_utc"})
public record BidRow(
    String Case,
    double bid,
    double objective,
    double expectedRevenue,
    double cvar,
    double expectedMwh,
    int scenarios,
    DeliveryHour hour)
    implements Serializable {

  /** Empty for a case from a file. */
  public record DeliveryHour(
      @Nullable Instant hourUtc, @Nullable LocalDate date, @Nullable Integer hourEnding)
      implements Serializable {}
}
