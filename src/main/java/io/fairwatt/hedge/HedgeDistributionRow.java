package io.fairwatt.hedge;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Structure;
import java.io.Serializable;

@Table(
    name = "hedge_distribution",
    key = {"asset", "structure", "level"},
    about = "The percentiles of revenue under each structure.")
record HedgeDistributionRow(
    String asset,
    Structure structure,
    @Meaning("The percentile, as a fraction.") double level,
    @Meaning("The present value of revenue at the best hedge ratio.") double revenue,
    @Meaning("The present value of revenue with all output hedged.") double fullHedgeRevenue)
    implements Serializable {}
