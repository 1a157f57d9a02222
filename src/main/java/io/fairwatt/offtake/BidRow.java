package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "bids",
    key = {"case", "hour_utc"},
    about = "The day-ahead bid for each hour. A case from a scenario file has no time.")
record BidRow(
    String Case,
    @Meaning("The MWh to sell day-ahead.") double bid,
    double objective,
    double expectedRevenue,
    double cvar,
    double expectedMwh,
    @Meaning("The number of scenarios behind the bid.") int scenarios,
    DeliveryHour hour)
    implements Serializable {

  /** The hour that the bid is for. It is empty for a case from a file. */
  public record DeliveryHour(
      @Nullable Instant hourUtc, @Nullable LocalDate date, @Nullable Integer hourEnding)
      implements Serializable {}
}
