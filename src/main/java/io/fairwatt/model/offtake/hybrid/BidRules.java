package io.fairwatt.model.offtake.hybrid;

import java.io.Serializable;

/**
 * What a bidding policy may do.
 *
 * @param feedback how many signals of earlier output a bid may use; 23 is every earlier hour
 * @param shortfallShare the share of fitted days, the calmest for each hour, on which a bid may
 *     exceed output. At zero, one day without wind forbids a fixed bid in that hour.
 */
public record BidRules(int feedback, double shortfallShare) implements Serializable {}
