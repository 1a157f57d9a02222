package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * A month's revenue in $ per MW under each rule, after auxiliaries, over the hours with a price.
 */
@Table(
    name = "storage_months",
    key = {"market", "node", "month"})
public record StorageMonthRow(
    String market,
    String node,
    LocalDate month,
    int hours,
    double optimal,
    double forecast,
    double windows,
    double published,
    double daRt)
    implements Serializable {}
