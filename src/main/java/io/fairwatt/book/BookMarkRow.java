package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.book.Forwards;
import java.io.Serializable;

/**
 * What the next run needs of an asset, to explain its changes.
 *
 * @param historyDigest changes when the history does
 */
@Table(name = "book_marks", key = "asset", csv = false)
public record BookMarkRow(String asset, Forwards forwards, long historyDigest)
    implements Serializable {}
