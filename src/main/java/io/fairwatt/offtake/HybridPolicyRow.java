package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How one hour bids, in MWh: the constant plus the weighted signals, held between 0 and the limit.
 *
 * @param weights on the output of the hours before, latest first; the last is on the mean of all
 *     that are earlier still
 */
@Table(
    name = "hybrid_policy",
    key = {"case", "offtake", "month", "hour_ending"})
public record HybridPolicyRow(
    String Case,
    Offtake offtake,
    @Nullable Integer month,
    int hourEnding,
    double constant,
    double[] weights,
    double limitMwh,
    double meanBid)
    implements Serializable {}
