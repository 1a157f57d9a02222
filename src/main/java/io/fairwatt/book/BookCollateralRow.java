package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_collateral",
    key = "counterparty",
    about =
        "Today's collateral with each counterparty that has a threshold, in the currency of the totals.")
record BookCollateralRow(
    String counterparty,
    @Meaning("What either side may owe before it posts collateral.") double threshold,
    @Meaning("The value to us of its contracts.") double mtm,
    @Meaning("The collateral that we would hold.") double held,
    @Meaning("The collateral that we would post.") double posted,
    LocalDate valuationDate)
    implements Serializable {}
