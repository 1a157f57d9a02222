package io.fairwatt.files.table;

import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Gives one table of a report from AEMO's market system (MMS), in which C marks a comment, I a
 * header and D a row. Of several tables it gives the one with regional prices.
 */
final class MmsRows implements RowSource.Cursor {
  /** How far to look for prices. In a report of several tables they come early. */
  private static final int LOOK_AHEAD = 5000;

  /** The cells that name a row's kind and its table, before the table's own columns. */
  private static final int TAGS = 4;

  private final TableRef table;
  private final RowSource.Cursor records;
  private final Deque<TableRow> ahead = new ArrayDeque<>();
  private @Nullable TableRow header;
  private boolean inside;

  MmsRows(TableRef table, RowSource.Cursor records) throws IOException {
    this.table = table;
    this.records = records;
    for (TableRow row = records.next();
        row != null;
        row = ahead.size() < LOOK_AHEAD ? records.next() : null) {
      ahead.add(row);
      if (row.text(0).equalsIgnoreCase("I")
          && (header == null || (!hasPrices(header) && hasPrices(row)))) {
        header = row;
      }
    }
  }

  static boolean begin(TableRow first) {
    return first.text(0).equalsIgnoreCase("C") && first.text(1).matches("(?i)\\w+\\.WORLD");
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    for (TableRow row = read(); row != null && header != null; row = read()) {
      if (row.text(0).equalsIgnoreCase("I")) {
        inside = row.line().equals(header.line());
        if (!inside && !hasPrices(header)) {
          throw BadInputException.of(
              "%s, row %d: a second table begins. Keep one in a file.", table, row.number());
        }
        if (inside) {
          return withClock(row);
        }
      } else if (inside && !row.text(0).equalsIgnoreCase("C")) {
        return withoutTags(row);
      }
    }
    return null;
  }

  private @Nullable TableRow read() throws IOException {
    return ahead.isEmpty() ? records.next() : ahead.remove();
  }

  private static boolean hasPrices(TableRow header) {
    return header.texts().stream().anyMatch("RRP"::equalsIgnoreCase);
  }

  /** Writes into the header what the format takes for granted of its times. */
  private static TableRow withClock(TableRow header) {
    return withoutTags(
        new TableRow(
            header.number(),
            header.texts().stream()
                .map(
                    text ->
                        text.isEmpty()
                            ? null
                            : text.replaceFirst(
                                "(?i)^(settlementdate|interval_datetime)$", "$1 (ending, AEST)"))
                .toArray()));
  }

  /** The cells are emptied and not removed, so that an error names the file's own column. */
  private static TableRow withoutTags(TableRow row) {
    @Nullable Object[] cells = row.cells().clone();
    Arrays.fill(cells, 0, Math.min(TAGS, cells.length), null);
    return new TableRow(row.number(), cells, row.formats());
  }
}
