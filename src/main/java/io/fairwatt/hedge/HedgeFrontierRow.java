package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Structure;
import java.io.Serializable;

@Table(
    name = "hedge_frontier",
    key = {"asset", "structure", "hedge_ratio"},
    about = "Mean revenue and CVaR at 21 hedge ratios.")
record HedgeFrontierRow(
    String asset,
    Structure structure,
    @Meaning("The share of the output that is hedged.") double hedgeRatio,
    double meanRevenue,
    double cvar)
    implements Serializable {}
