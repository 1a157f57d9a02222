package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "finance_distribution",
    key = "percentile",
    about =
        "The percentiles of each return over the simulations. A simulation without an IRR counts as -100%.")
record FinancePercentileRow(
    @Meaning("The percentile, from 1 to 99. Each measure is ranked by itself.") int percentile,
    double projectIrr,
    double equityIrr,
    double npv,
    double minDscr)
    implements Serializable {}
