package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Cause;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

@Table(
    name = "book_changes",
    key = {"contract", "cause"},
    about =
        "Why each contract's value changed. Its causes, times the exchange rate, add up to the change in the currency of the totals.")
record BookChangeRow(
    String contract,
    @Meaning(
            "`terms`, `curve`, `rates`, `currency`, `time`, `settled`, `restated`, `history`, `new`, `ended` or `unexplained`.")
        Cause cause,
    @Meaning("The change from that cause.") double value,
    double exchangeRate,
    @Meaning("For `restated`, the months whose payment changed.") @Nullable String months,
    @Nullable LocalDate valuationDate)
    implements Serializable {}
