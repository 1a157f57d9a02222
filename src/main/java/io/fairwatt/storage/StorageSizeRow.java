package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;

@Table(
    name = "storage_sizes",
    key = {"asset", "dispatch", "duration_hours", "power_mw"},
    about = "What batteries of other sizes add to a plant over its history.")
record StorageSizeRow(
    String asset,
    Dispatch dispatch,
    @Meaning("The battery's power.") double powerMw,
    @Meaning("The battery's duration.") double durationHours,
    @Meaning("The battery's cost at that duration.") double capexPerKw,
    ColocatedRow.Added added)
    implements Serializable {}
