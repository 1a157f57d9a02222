package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_settlements",
    key = {"contract", "month"},
    about = "What each contract has paid in each past month, to check an invoice against.")
record BookSettlementRow(
    String contract,
    @Meaning("The first day of the month.") LocalDate month,
    @Meaning("The settled energy.") double mwh,
    @Meaning("The payment to us, undiscounted.") double amount,
    int missingHours,
    @Meaning("The part of a deemed volume that was not metered, and is estimated.")
        double estimatedMwh,
    @Nullable LocalDate valuationDate)
    implements Serializable {}
