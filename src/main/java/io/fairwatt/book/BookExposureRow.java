package io.fairwatt.book;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_exposure",
    key = {"counterparty", "month"},
    about =
        "What we would lose if a counterparty failed, in present value and netted over its contracts and after collateral.")
record BookExposureRow(
    String counterparty,
    @Meaning("The first day of the month in which it fails.") LocalDate month,
    @Meaning("The mean loss.") double expectedExposure,
    @Meaning("The loss that 95% of simulations stay under.") @ColumnName("pfe_95") double pfe95,
    @Meaning("The collateral that we hold, which 95% of simulations stay under.")
        @ColumnName("held_95")
        double held95,
    @Meaning("The collateral that we post, which 95% of simulations stay under.")
        @ColumnName("posted_95")
        double posted95,
    @Nullable LocalDate valuationDate)
    implements Serializable {}
