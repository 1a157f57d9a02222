package io.fairwatt.files.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * A file format's rows, in order.
 *
 * @param delimiter the separator of a text file, or 0
 * @param date1904 whether date serials count from 1904
 */
record RowSource(Cursor rows, char delimiter, boolean date1904, Closeable file) {
  private static final int MOST_TITLES = 20;

  /** Gives null after the last row. */
  interface Cursor {
    @Nullable TableRow next() throws IOException;
  }

  static RowSource of(Iterator<TableRow> rows, boolean date1904, Closeable file) {
    return new RowSource(() -> rows.hasNext() ? rows.next() : null, (char) 0, date1904, file);
  }

  /**
   * These rows as one plain table, where the first of them shows records of several kinds or blocks
   * side by side.
   */
  RowSource flattened(TableRef table) throws IOException {
    Deque<TableRow> start = new ArrayDeque<>();
    TableRow row;
    // Titles have one cell, and the first row with more shows the shape.
    do {
      row = rows.next();
      if (row != null) {
        start.add(row);
      }
    } while (row != null && row.filled() < 2 && start.size() < MOST_TITLES);
    Cursor all = () -> start.isEmpty() ? rows.next() : start.remove();
    Cursor flat =
        row == null
            ? start::poll
            : Nem12Rows.begin(row)
                ? new Nem12Rows(table, all)
                : MmsRows.begin(row) ? new MmsRows(table, all) : StackedBlocks.of(row, all);
    return new RowSource(flat, delimiter, date1904, file);
  }
}
