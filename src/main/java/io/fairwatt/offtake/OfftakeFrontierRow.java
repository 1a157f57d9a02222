package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Route;
import java.io.Serializable;

/**
 * The weights on mean revenue at which a way to sell has the best yearly objective.
 *
 * @param toMu none for the last, which has the highest mean
 */
@Table(
    name = "offtake_frontier",
    key = {"case", "from_mu"})
public record OfftakeFrontierRow(String Case, Route route, double fromMu, double toMu)
    implements Serializable {}
