package io.fairwatt.model.offtake.hybrid;

import java.io.Serializable;

/**
 * What a bidding policy may do.
 *
 * @param feedback how many summaries of the day's earlier output a bid may depend on; with 23, each
 *     earlier hour is one
 * @param shortfallShare an hour's bid may exceed output on this share of the training days, namely
 *     those with the least output in that hour. At zero, one day without wind forbids a fixed bid
 *     in that hour.
 */
public record BidRules(int feedback, double shortfallShare) implements Serializable {}
