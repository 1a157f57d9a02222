package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "storage_solar",
    key = {"market", "node"},
    about = "What a node's prices mean for one MW of solar, which stops when they are negative.")
record StorageSolarRow(
    String market,
    String node,
    double meanPrice,
    @Meaning("The hours with a negative price.") int negativeHours,
    @Meaning("The mean price, weighted by solar output.") double solarCapturePrice,
    @Meaning("The sunny hours in a year that have a negative price.") double curtailedHoursPerYear,
    @Meaning("The output in those hours.") double curtailedMwhPerMwYear,
    @Meaning("The curtailed output, valued at the mean price of the same month and hour.")
        double curtailedValuePerMwYear)
    implements Serializable {}
