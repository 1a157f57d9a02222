package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Structure;
import java.io.Serializable;

/** Revenue in present $ as more of the output is hedged. */
@Table(
    name = "hedge_frontier",
    key = {"asset", "structure", "hedge_ratio"})
public record HedgeFrontierRow(
    String asset, Structure structure, double hedgeRatio, double meanRevenue, double cvar)
    implements Serializable {}
