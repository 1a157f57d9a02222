package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One hour, or one shorter interval, of the whole battery at a chosen node.
 *
 * @param margin $ net of wear and before auxiliaries
 * @param minutes null in a run of release 1.0.0, which knows only hours
 */
@Table(
    name = "storage_schedule",
    key = {"market", "node", "hour_utc"})
public record ScheduleRow(
    String market,
    String node,
    Dispatch dispatch,
    ScheduleTime hour,
    double price,
    double sellingPrice,
    Flows flows,
    double margin,
    @Nullable Integer minutes)
    implements Serializable {

  /** In UTC and on the market's clock. */
  public record ScheduleTime(Instant hourUtc, LocalDate date, int hourEnding)
      implements Serializable {}

  /**
   * What the battery does.
   *
   * @param storedMwh at the end of the hour
   */
  public record Flows(double chargeMw, double dischargeMw, double storedMwh)
      implements Serializable {}
}
