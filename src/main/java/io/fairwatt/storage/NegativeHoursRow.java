package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "storage_negative_hours",
    key = {"market", "node", "month", "hour_ending"},
    about = "When prices are negative. Cells without any have no row.")
record NegativeHoursRow(
    String market,
    String node,
    int month,
    int hourEnding,
    @Meaning("The hours with a negative price.") int negativeHours)
    implements Serializable {}
