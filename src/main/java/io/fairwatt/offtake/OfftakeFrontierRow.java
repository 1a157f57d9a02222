package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.hybrid.Route;
import java.io.Serializable;

@Table(
    name = "offtake_frontier",
    key = {"case", "from_mu"},
    about = "The appetites for risk at which each way to sell is the best.")
record OfftakeFrontierRow(
    String Case,
    Route route,
    @Meaning("The least weight on mean revenue at which it is.") double fromMu,
    @Meaning("The largest such weight. It is empty for the route with the highest mean.")
        double toMu)
    implements Serializable {}
