package io.fairwatt.ingest.table;

import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One table's non-blank rows, and their cells as values. Every fault names its place. */
public final class TableReader implements AutoCloseable {
  private static final int HEAD_ROWS = 300;

  /** Work that reads a file. */
  interface Step<T> {
    T run() throws IOException;
  }

  private final TableRef table;
  private final RowSource source;
  private final ReadOptions options;
  private final List<TableRow> head = new ArrayList<>();
  private final Numbers numbers;
  private final Dates dates;
  private TableRow header = new TableRow(0, new Object[0]);
  private int position;
  private int rowsRead;

  public TableReader(TableRef table, RowSource source, ReadOptions options) {
    this.table = table;
    this.source = source;
    this.options = options;
    for (TableRow row = read(); row != null; row = head.size() < HEAD_ROWS ? read() : null) {
      head.add(row);
    }
    numbers = new Numbers(options, head, source.delimiter());
    dates = new Dates(source.isDate1904());
  }

  public TableRef table() {
    return table;
  }

  public ReadOptions options() {
    return options;
  }

  /** Empty until a header is taken. */
  public TableRow header() {
    return header;
  }

  /** The first few hundred rows, in which to look for the header. */
  public List<TableRow> head() {
    return Collections.unmodifiableList(head);
  }

  /** Takes one of the {@link #head} rows as the header; {@link #next} goes on below it. */
  public void startBelow(TableRow row) {
    header = row;
    position = head.indexOf(row) + 1;
  }

  /**
   * Starts below the first row that has all the required headers, and gives each header's column by
   * its {@link Headers#key}.
   */
  public Map<String, Integer> findHeader(String... required) {
    for (TableRow row : head) {
      Map<String, Integer> columns = new HashMap<>();
      Set<String> repeated = new HashSet<>();
      for (int column = 0; column < row.width(); column++) {
        String key = Headers.key(row.text(column));
        if (!key.isEmpty() && columns.putIfAbsent(key, column) != null) {
          repeated.add(key);
        }
      }
      if (columns.keySet().containsAll(List.of(required))) {
        if (!repeated.isEmpty()) {
          throw fault(
              row, "the header has %s more than once", String.join(", ", new TreeSet<>(repeated)));
        }
        startBelow(row);
        return columns;
      }
    }
    throw BadInputException.of(
        "%s has no header row with the columns %s.", table, String.join(", ", required));
  }

  /** Null after the last row. Rows that repeat the header are left out. */
  public @Nullable TableRow next() {
    TableRow row;
    do {
      row = position < head.size() ? head.get(position++) : read();
    } while (row != null
        && Objects.equals(row.cell(0), header.cell(0))
        && Arrays.equals(row.cells(), header.cells()));
    for (int column = header.width();
        row != null && source.delimiter() != 0 && header.width() > 0 && column < row.width();
        column++) {
      if (numbers.isNumber(row.cell(column))) {
        throw fault(
            row,
            "the row has more values than the header has columns. A number that holds '%c' needs quotes",
            source.delimiter());
      }
    }
    return row;
  }

  /** The cell's number, or NaN where it is empty or marked as missing. */
  public double number(TableRow row, int column) {
    try {
      return numbers.parse(row.cell(column));
    } catch (CellException e) {
      throw fault(row, column, "%s", e.getMessage());
    }
  }

  public double requiredNumber(TableRow row, int column) {
    double value = number(row, column);
    if (Double.isNaN(value)) {
      throw fault(row, column, "a number is needed");
    }
    return value;
  }

  public boolean isNumber(TableRow row, int column) {
    return numbers.isNumber(row.cell(column));
  }

  public boolean isMissing(TableRow row, int column) {
    return numbers.isMissing(row.cell(column));
  }

  /** The cell's date or time, if it is one. A {@link DateColumn} settles day against month. */
  public Optional<Stamp> stamp(TableRow row, int column) {
    return dates.parse(row.cell(column));
  }

  /** Whether a row is a total or a footnote: a label of that kind, or no number at all. */
  public boolean isAside(TableRow row) {
    boolean anyNumber = false;
    for (int column = 0; column < row.width(); column++) {
      if (!anyNumber && row.cell(column) instanceof String text && Headers.isTotal(text)) {
        return true;
      }
      anyNumber |= isNumber(row, column);
    }
    return !anyNumber;
  }

  /** An error at a cell. The message has no full stop. */
  @SuppressWarnings("AnnotateFormatMethod")
  public BadInputException fault(
      TableRow row, int column, String format, @Nullable Object... arguments) {
    return fault(row.number(), column, format, arguments);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public BadInputException fault(TableRow row, String format, @Nullable Object... arguments) {
    return fault(row.number(), -1, format, arguments);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  public BadInputException fault(
      int rowNumber, int column, String format, @Nullable Object... arguments) {
    String name = header.text(column).replaceAll("\\s+", " ");
    return BadInputException.of(
        "%s, row %d%s: %s.",
        table,
        rowNumber,
        column < 0 ? "" : ", column " + letters(column) + (name.isEmpty() ? "" : " (" + name + ")"),
        String.format(Locale.ROOT, format, arguments));
  }

  @Override
  public void close() {
    try {
      source.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Libraries report a damaged file in many ways, and all are the file's fault. */
  static <T> T reading(TableRef table, Step<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      throw damaged(table, e);
    }
  }

  private static BadInputException damaged(TableRef table, Exception e) {
    return e instanceof BadInputException bad
        ? bad
        : BadInputException.of(
            "%s is damaged, cut short or in a format that cannot be read (%s).",
            table, CellException.shorten(String.valueOf(e.getMessage())));
  }

  private @Nullable TableRow read() {
    try {
      for (TableRow row = source.next(); row != null; row = source.next()) {
        if (++rowsRead > options.mostRows()) {
          throw BadInputException.of(
              "%s has more than the limit of %,d rows (ingest.limits.rows). Split it, or use Parquet.",
              table, options.mostRows());
        }
        for (int column = 0; source.delimiter() == 0 && column < row.width(); column++) {
          if (row.cell(column) instanceof String text
              && text.length() > ReadOptions.MOST_CELL_CHARACTERS) {
            throw fault(
                row,
                column,
                "the cell is longer than the limit of %,d characters",
                ReadOptions.MOST_CELL_CHARACTERS);
          }
        }
        if (!row.isBlank()) {
          return row;
        }
      }
      return null;
    } catch (IOException | RuntimeException e) {
      throw damaged(table, e);
    }
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
