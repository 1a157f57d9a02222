package io.fairwatt.finance;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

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
    double minDscr,
    @Meaning(
            "The chance in percent of doing better, as lenders name it: their P99 is percentile 1.")
        @Nullable Integer exceedancePercent)
    implements Serializable {
  int exceedance() {
    return 100 - percentile;
  }
}
