package io.fairwatt.lake.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;

/**
 * One hour of the whole battery at a chosen node.
 *
 * @param storedMwh at the end of the hour
 * @param margin $ net of wear and before auxiliaries
 */
@Table(
    name = "storage_schedule",
    key = {"market", "node", "hour_utc"})
public record ScheduledHour(
    String market,
    String node,
    Dispatch dispatch,
    Instant hourUtc,
    LocalDate date,
    int hourEnding,
    double price,
    double sellingPrice,
    double chargeMw,
    double dischargeMw,
    double storedMwh,
    double margin)
    implements Serializable {}
