package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "storage_schedule",
    key = {"market", "node", "hour_utc"},
    about =
        "What the battery does in each interval at a chosen node. The rule `published` has no schedule, so `windows` stands in.")
record ScheduleRow(
    String market,
    String node,
    Dispatch dispatch,
    ScheduleTime hour,
    @Meaning("The price at which it buys.") double price,
    @Meaning("The price at which it sells.") double sellingPrice,
    Flows flows,
    @Meaning("Sales less purchases and wear, before auxiliaries.") double margin,
    @Meaning("The length of the interval.") @Nullable Integer minutes)
    implements Serializable {

  /** The interval's start, in UTC and on the market's clock. */
  public record ScheduleTime(
      @Meaning("The start of the interval.") Instant hourUtc, LocalDate date, int hourEnding)
      implements Serializable {}

  /** What the battery does. */
  public record Flows(
      @Meaning("The power that it takes.") double chargeMw,
      @Meaning("The power that it delivers.") double dischargeMw,
      @Meaning("The energy in store at the interval's end.") double storedMwh)
      implements Serializable {}
}
