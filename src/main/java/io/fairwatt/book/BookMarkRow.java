package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.book.Forwards;
import java.io.Serializable;

@Table(
    name = "book_marks",
    key = "asset",
    csv = false,
    about = "What the book's next run needs in order to explain its changes.")
record BookMarkRow(
    String asset,
    Forwards forwards,
    @Meaning("A number that changes when the history does.") long historyDigest)
    implements Serializable {}
