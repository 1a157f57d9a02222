package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "storage_value",
    key = "asset",
    about =
        "What a battery beside a plant is worth over its life, on the mean of its simulated revenue. `finance` gives the same figures.")
record StorageValueRow(
    String asset,
    Dispatch dispatch,
    @Meaning("The first day of operation.") LocalDate firstMonth,
    @Meaning("The years of operation.") int lifeYears,
    @Meaning("The mean revenue of the first twelve months, with any credit.")
        double firstYearRevenue,
    double projectIrr,
    double npv)
    implements Serializable {}
