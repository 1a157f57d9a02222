package io.fairwatt.stress;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "stress_cases",
    key = "case",
    about = "Each case over all assets and years, in the currency of the totals.")
record StressCaseRow(
    @Meaning("The case's name. `base` changes nothing.") @ColumnName("case") String name,
    @Meaning("What the case changes, in words.") String description,
    @Meaning("The mean revenue with the contracts, undiscounted.") double revenue,
    @Meaning("That revenue less the base case's.") double revenueChange,
    @Meaning("The contracts' present value.") double bookValue,
    @Meaning(
            "The lowest DSCR of `finance.asset` on the base case's loan, with every year at its mean.")
        double minDscr,
    LocalDate valuationDate)
    implements Serializable {}
