package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "storage_years",
    key = {"market", "node", "year"},
    about =
        "Each calendar year's revenue at each node, after auxiliaries. A part of a year is not scaled up.")
record StorageYearRow(
    String market,
    String node,
    int year,
    int hours,
    double optimal,
    double forecast,
    double windows,
    double published,
    double daRt)
    implements Serializable {}
