package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

@Table(
    name = "storage_years",
    key = {"market", "node", "year"},
    about = "The same for each calendar year. A part of a year is not scaled up.")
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
