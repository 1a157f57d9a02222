package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;

/** What a battery of one power and duration adds to a plant. */
@Table(
    name = "storage_sizes",
    key = {"asset", "dispatch", "duration_hours", "power_mw"})
public record StorageSizeRow(
    String asset,
    Dispatch dispatch,
    double powerMw,
    double durationHours,
    double capexPerKw,
    ColocatedRow.Added added)
    implements Serializable {}
