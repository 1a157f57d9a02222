package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** How often a calendar month's clock hour had a negative price. Cells with none have no row. */
@Table(
    name = "storage_negative_hours",
    key = {"market", "node", "month", "hour_ending"})
public record NegativeHoursRow(
    String market, String node, int month, int hourEnding, int negativeHours)
    implements Serializable {}
