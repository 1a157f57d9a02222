package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Route;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

@Table(
    name = "offtake_comparison",
    key = {"case", "route", "month"},
    about = "What each way to sell earns on simulated years that it was not designed on.")
record OfftakeComparisonRow(
    String Case,
    Route route,
    @Meaning("The calendar month. It is empty for the whole year.") @Nullable Integer month,
    @Meaning("The mean revenue.") double revenue,
    @Meaning("The standard error of its difference from `spot`.") double stdError,
    double cvar,
    @Meaning("The CVaR as a share of the mean, so higher is safer.") double normalisedCvar)
    implements Serializable {}
