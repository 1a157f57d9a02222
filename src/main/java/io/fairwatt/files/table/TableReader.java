package io.fairwatt.files.table;

import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.model.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads one table's non-blank rows, and parses their cells. Every error names its file, row and
 * column.
 */
public final class TableReader implements AutoCloseable {
  private static final int HEAD_ROWS = 300;

  /** Work that reads a file. */
  interface ReadStep<T> {
    T run() throws IOException;
  }

  private final TableRef table;
  private final RowSource source;
  private final ReadOptions options;
  private final List<TableRow> head = new ArrayList<>();
  private final NumberParser numbers;
  private final DateParser dates;
  private TableRow header = new TableRow(0, new Object[0]);
  private TableRow headerTexts = header;
  private final Map<String, String> findings = new LinkedHashMap<>();
  private final Map<Integer, NameTypoCheck> names = new HashMap<>();
  private int position;
  private int rowsRead;

  TableReader(TableRef table, RowSource source, ReadOptions options) {
    this.table = table;
    this.source = source;
    this.options = options;
    for (TableRow row = read(); row != null; row = head.size() < HEAD_ROWS ? read() : null) {
      head.add(row);
    }
    numbers = new NumberParser(options, head, source.delimiter());
    dates = new DateParser(source.date1904(), options.dateOrder() == DateOrder.YEAR_FIRST);
  }

  public TableRef table() {
    return table;
  }

  public ReadOptions options() {
    return options;
  }

  /** Records how the time or a column was read, for the {@code check} command to show. */
  public void recordFinding(String topic, String how) {
    findings.put(topic, how);
  }

  public Map<String, String> findings() {
    return Collections.unmodifiableMap(findings);
  }

  /** The first few hundred rows, in which to look for the header. */
  public List<TableRow> head() {
    return Collections.unmodifiableList(head);
  }

  /** Takes a row as the header; {@link #next} goes on at a position in {@link #head}. */
  void startAt(int first, TableRow texts, TableRow written) {
    header = written;
    headerTexts = texts;
    position = first;
  }

  /** Visits the rows that pass a test. A table without any is bad input. */
  public void forEach(Predicate<TableRow> isData, Consumer<TableRow> action) {
    boolean any = false;
    for (TableRow row = next(); row != null; row = next()) {
      if (isData.test(row)) {
        action.accept(row);
        any = true;
      }
    }
    if (!any) {
      throw BadInputException.of("%s has no rows below its header.", table);
    }
  }

  /** The next row, or null after the last. Rows that repeat the header are skipped. */
  public @Nullable TableRow next() {
    TableRow row;
    do {
      row = position < head.size() ? head.get(position++) : read();
    } while (row != null
        && Objects.equals(row.cell(0), header.cell(0))
        && Arrays.equals(row.cells(), header.cells()));
    for (int column = headerTexts.width();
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

  /** The name in a cell, which must have one. */
  public String name(TableRow row, int column) {
    if (row.cell(column) == null) {
      throw fault(row, column, "a name is needed");
    }
    return names.computeIfAbsent(column, unused -> new NameTypoCheck()).of(this, row, column);
  }

  public int whole(TableRow row, int column, int least, int most) {
    double value = number(row, column);
    if (!(value >= least && value <= most && value % 1 == 0)) {
      throw fault(row, column, "a whole number from %d to %d is needed", least, most);
    }
    return (int) value;
  }

  public boolean isNumber(TableRow row, int column) {
    return numbers.isNumber(row.cell(column));
  }

  public boolean isMissing(TableRow row, int column) {
    return numbers.isMissing(row.cell(column));
  }

  /** The cell's date or time, if it is one. Only a whole column settles day against month. */
  public Optional<ParsedTime> parseTime(TableRow row, int column) {
    return dates.parse(row.cell(column));
  }

  /** The date or time in part of a cell or in a note, if it is one. */
  public Optional<ParsedTime> parseTime(String text) {
    return dates.parse(text);
  }

  /** The error for a cell that is not what its column holds, such as "a date". */
  public BadInputException isNot(TableRow row, int column, String what) {
    return fault(row, column, "'%s' is not %s", CellException.shorten(row.text(column)), what);
  }

  /** Whether a row is a total or a footnote: a label of that kind, or no number at all. */
  public boolean isTotalOrFootnote(TableRow row) {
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
    String name = headerTexts.text(column).replaceAll("\\s+", " ");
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
      source.file().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Runs a step that reads a file. Libraries report a damaged file by many exceptions, and each
   * becomes bad input.
   */
  static <T> T reading(TableRef table, ReadStep<T> step) {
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
      for (TableRow row = source.rows().next(); row != null; row = source.rows().next()) {
        if (++rowsRead > options.mostRows()) {
          throw BadInputException.of(
              "%s has more than the limit of %,d rows (ingest.limits.rows). Split it, or use Parquet.",
              table, options.mostRows());
        }
        for (int column = 0; source.delimiter() == 0 && column < row.width(); column++) {
          if (row.cell(column) instanceof String text
              && text.length() > ReadOptions.MAX_CELL_CHARACTERS) {
            throw fault(
                row,
                column,
                "the cell is longer than the limit of %,d characters",
                ReadOptions.MAX_CELL_CHARACTERS);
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
