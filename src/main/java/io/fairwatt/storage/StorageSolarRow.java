package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** What a node's prices mean for one MW of solar, which is curtailed when they are negative. */
@Table(
    name = "storage_solar",
    key = {"market", "node"})
public record StorageSolarRow(
    String market,
    String node,
    double meanPrice,
    int negativeHours,
    double solarCapturePrice,
    double curtailedHoursPerYear,
    double curtailedMwhPerMwYear,
    double curtailedValuePerMwYear)
    implements Serializable {}
