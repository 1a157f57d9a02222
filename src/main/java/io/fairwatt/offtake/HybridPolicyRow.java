package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Offtake;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "hybrid_policy",
    key = {"case", "offtake", "month", "hour_ending"},
    about = "How each hour bids: a constant plus weighted signals, held between zero and a limit.")
record HybridPolicyRow(
    String Case,
    Offtake offtake,
    @Nullable Integer month,
    int hourEnding,
    @Meaning("The constant in MWh.") double constant,
    @Meaning(
            "The weights on the earlier hours' output, latest first. The last is on the mean of all that are earlier still.")
        double[] weights,
    @Meaning("The largest bid.") double limitMwh,
    @Meaning("The mean bid in MWh.") double meanBid)
    implements Serializable {}
