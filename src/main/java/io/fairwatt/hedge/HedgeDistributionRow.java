package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Structure;
import java.io.Serializable;

/** A quantile of revenue in present $, at the best hedge ratio and with all output hedged. */
@Table(
    name = "hedge_distribution",
    key = {"asset", "structure", "level"})
public record HedgeDistributionRow(
    String asset, Structure structure, double level, double revenue, double fullHedgeRevenue)
    implements Serializable {}
