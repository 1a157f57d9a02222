package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_restatements",
    key = {"contract", "month"},
    about =
        "The months whose payment up to the last run's date has changed, because a meter or a price was revised or came late.")
record BookRestatementRow(
    String contract,
    @Meaning("The first day of the month.") LocalDate month,
    @Meaning("The payment to us that the last run published.") double publishedAmount,
    @Meaning("The payment for the same days and terms, on today's history.") double restatedAmount,
    @Meaning("Whether the last run lacked some of those hours.") boolean late,
    LocalDate valuationDate)
    implements Serializable {}
