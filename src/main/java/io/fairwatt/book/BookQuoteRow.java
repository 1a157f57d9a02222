package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.lake.asset.ForwardRow;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "book_quotes",
    key = {"asset", "as_of", "month", "months", "period"},
    csv = false,
    about =
        "The forwards on which each asset's contracts were valued. An older date marks those that price the month under way.")
record BookQuoteRow(ForwardRow quote, LocalDate valuationDate) implements Serializable {}
