package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import java.io.Serializable;

/**
 * A percentile of each measure by itself, over a plant's simulations. An IRR of -1 is none at all.
 */
@Table(name = "finance_distribution", key = "percentile")
public record FinancePercentileRow(
    int percentile, double projectIrr, double equityIrr, double npv, double minDscr)
    implements Serializable {}
