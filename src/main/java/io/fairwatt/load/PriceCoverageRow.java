package io.fairwatt.load;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;
import java.time.Instant;

/**
 * All that the lake holds for a node that was just loaded.
 *
 * @param partialHours those of the hours that lack an interval, and that a screen takes as missing
 * @param missingHours the hours between the first and the last that have no price
 */
@Table(
    name = "price_coverage",
    key = {"market", "run", "node"})
public record PriceCoverageRow(
    String market,
    PriceKind run,
    String node,
    long hours,
    Instant firstHourUtc,
    Instant lastHourUtc,
    double meanPrice,
    long partialHours,
    long missingHours)
    implements Serializable {}
