package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;

@Table(
    name = "storage_sizes",
    key = {"asset", "dispatch", "duration_hours", "power_mw"},
    about = "The same for batteries of other sizes.")
record StorageSizeRow(
    String asset,
    Dispatch dispatch,
    @Meaning("The battery's power.") double powerMw,
    @Meaning("Its duration.") double durationHours,
    @Meaning("Its cost at that duration.") double capexPerKw,
    ColocatedRow.Added added)
    implements Serializable {}
