package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Cause;
import java.io.Serializable;

@Table(
    name = "book_changes",
    key = {"contract", "cause"},
    about = "Why each contract's value changed. Its causes add up to the change.")
record BookChangeRow(
    String contract,
    @Meaning("`terms`, `curve`, `time`, `settled`, `history`, `new`, `ended` or `unexplained`.")
        Cause cause,
    @Meaning("The change from that cause.") double value,
    double exchangeRate)
    implements Serializable {}
