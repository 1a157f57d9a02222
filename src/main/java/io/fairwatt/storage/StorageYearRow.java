package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** The sum of a calendar year's months. A part of a year is not scaled up. */
@Table(
    name = "storage_years",
    key = {"market", "node", "year"})
public record StorageYearRow(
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
