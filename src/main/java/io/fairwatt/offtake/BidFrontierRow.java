package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "bid_frontier",
    key = {"case", "beta", "mu"},
    about = "The mean hour at each appetite for risk.")
record BidFrontierRow(
    String Case,
    @Meaning("The confidence of CVaR.") double beta,
    @Meaning("The weight on mean revenue.") double mu,
    @Meaning("The mean bid in MWh.") double bid,
    double expectedRevenue,
    double cvar,
    double expectedMwh)
    implements Serializable {}
