package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_deltas",
    key = {"asset", "month", "period"},
    about =
        "The open position: how much value changes when one forward rises by 1 per MWh, undiscounted.")
record BookDeltaRow(
    String asset,
    @Meaning("The first day of the month.") LocalDate month,
    Period period,
    @Meaning("The change in the plant's revenue.") double assetMwh,
    @Meaning("The change in its contracts' value.") double contractMwh,
    @Meaning(
            "The sum of `asset_mwh` and `contract_mwh`. Selling so many MWh forward closes the position.")
        double netMwh,
    @Nullable LocalDate valuationDate)
    implements Serializable {}
