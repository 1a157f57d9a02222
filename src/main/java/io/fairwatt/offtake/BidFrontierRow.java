package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/** The mean over a case's hours of the bid in MWh and its money in $, at one risk appetite. */
@Table(
    name = "bid_frontier",
    key = {"case", "beta", "mu"})
public record BidFrontierRow(
    String Case,
    double beta,
    double mu,
    double bid,
    double expectedRevenue,
    double cvar,
    double expectedMwh)
    implements Serializable {}
