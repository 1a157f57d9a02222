package io.fairwatt.load;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;
import java.time.Instant;

@Table(
    name = "price_coverage",
    key = {"market", "run", "node"},
    about = "All that the lake holds for each node of a load.")
record PriceCoverageRow(
    String market,
    PriceKind run,
    String node,
    long hours,
    Instant firstHourUtc,
    Instant lastHourUtc,
    double meanPrice,
    long partialHours,
    @Meaning("The hours between the first and the last that have no price.") long missingHours)
    implements Serializable {}
