package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;

@Table(
    name = "storage_intervals",
    key = {"market", "node", "dispatch"},
    about = "What it is worth to trade the published intervals, instead of their hourly means.")
record StorageIntervalRow(
    String market,
    String node,
    Dispatch dispatch,
    @Meaning("The length of a published interval.") int minutes,
    @Meaning("The yearly revenue per MW on hourly means.") double hourlyPerMwYear,
    @Meaning("The yearly revenue per MW on the published intervals.") double publishedPerMwYear)
    implements Serializable {}
