package io.fairwatt.files.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A file format's rows, in order.
 *
 * @param delimiter the separator of a text file, or 0
 * @param date1904 whether date serials count from 1904
 */
record RowSource(Cursor rows, char delimiter, boolean date1904, Closeable file) {
  /** Gives null after the last row. */
  interface Cursor {
    @Nullable TableRow next() throws IOException;
  }

  static RowSource of(Iterator<TableRow> rows, boolean date1904, Closeable file) {
    return new RowSource(() -> rows.hasNext() ? rows.next() : null, (char) 0, date1904, file);
  }
}
