package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "storage_months",
    key = {"market", "node", "month"},
    about = "Each month's revenue at each node, after auxiliaries.")
record StorageMonthRow(
    String market,
    String node,
    @Meaning("The first day of the month.") LocalDate month,
    int hours,
    double optimal,
    double forecast,
    double windows,
    double published,
    double daRt)
    implements Serializable {}
