package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.hybrid.Route;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a way to sell earns, in $, on simulated years that it was not designed on.
 *
 * @param month none for the whole year
 * @param stdError of the revenue's difference from that of {@code spot}, on the same simulations
 * @param cvar the mean revenue in the worst simulations
 * @param normalisedCvar the CVaR as a share of the revenue, where that is positive: higher is safer
 */
@Table(
    name = "offtake_comparison",
    key = {"case", "route", "month"})
public record OfftakeComparisonRow(
    String Case,
    Route route,
    @Nullable Integer month,
    double revenue,
    double stdError,
    double cvar,
    double normalisedCvar)
    implements Serializable {}
