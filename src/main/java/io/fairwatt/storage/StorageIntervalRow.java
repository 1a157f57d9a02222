package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;

/** What it is worth at a node to trade the published intervals instead of their hourly means. */
@Table(
    name = "storage_intervals",
    key = {"market", "node", "dispatch"})
public record StorageIntervalRow(
    String market,
    String node,
    Dispatch dispatch,
    int minutes,
    double hourlyPerMwYear,
    double publishedPerMwYear)
    implements Serializable {}
