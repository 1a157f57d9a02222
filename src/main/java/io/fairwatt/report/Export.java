package io.fairwatt.report;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableRows;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.jspecify.annotations.Nullable;

/** The {@code export} command. */
public record Export(Lake lake, String out, int rowsPerWorkbook) {
  /** Excel's limit, less the header. */
  private static final int EXCEL_ROWS = 1_048_575;

  private static final int CELL_CHARACTERS = 32_767;

  public Export(Lake lake, String out) {
    this(lake, out, EXCEL_ROWS);
  }

  /** Writes a table's rows of one run, or of {@code all} complete ones, and names the files. */
  public List<String> write(String table, Optional<String> runId, boolean excel) {
    if (table.equals("clean") && !excel) {
      return CleanHistories.write(lake, FileStore.child(out, "clean"));
    }
    List<String> present = lake.tables();
    if (!present.contains(table)) {
      throw BadInputException.of(
          "The lake %s has no table '%s'.%s", lake.root(), table, Spelling.suggest(table, present));
    }
    TableSchema<?> schema = lake.schema(table).orElseThrow();
    TableRows<?> stored =
        new TableRows<>(
            lake,
            schema,
            lake.holdsResults(table) ? Optional.of(runs(table, runId)) : Optional.empty());
    List<String> columns = stored.columns();
    Iterator<List<@Nullable Object>> rows = Datasets.map(stored.values(), Export::cells);
    if (excel) {
      return writeExcel(table, stored.count(), columns, rows);
    }
    String file = FileStore.child(out, table + ".csv");
    Csv.write(lake.files(), file, columns, rows);
    return List.of(file);
  }

  private List<String> runs(String table, Optional<String> runId) {
    Ledger ledger = new Ledger(lake);
    List<String> complete = ledger.writersOf(table).stream().map(RunRow::runId).toList();
    String wanted = runId.orElse(complete.get(complete.size() - 1));
    if (!wanted.equals("all") && !complete.contains(wanted)) {
      throw BadInputException.of(
          "Run '%s' wrote no rows to %s.", ledger.require(wanted).runId(), table);
    }
    return wanted.equals("all") ? complete : List.of(wanted);
  }

  /** One workbook for each million rows, since a sheet holds no more. */
  private List<String> writeExcel(
      String table, long count, List<String> columns, Iterator<List<@Nullable Object>> rows) {
    long workbooks = Math.max(1, (count + rowsPerWorkbook - 1) / rowsPerWorkbook);
    List<String> files = new ArrayList<>();
    for (long book = 0; book < workbooks; book++) {
      String file =
          FileStore.child(out, table + (workbooks == 1 ? "" : "-" + (book + 1)) + ".xlsx");
      lake.files().write(file, stream -> writeWorkbook(table, columns, rows, stream));
      files.add(file);
    }
    return files;
  }

  private void writeWorkbook(
      String table,
      List<String> columns,
      Iterator<List<@Nullable Object>> rows,
      OutputStream stream)
      throws IOException {
    try (SXSSFWorkbook book = new SXSSFWorkbook();
        Closeable unused = book::dispose) {
      SXSSFSheet sheet = book.createSheet(table);
      fill(sheet.createRow(0), columns);
      for (int row = 1; row <= rowsPerWorkbook && rows.hasNext(); row++) {
        fill(sheet.createRow(row), rows.next());
      }
      book.write(stream);
    }
  }

  private static void fill(SXSSFRow row, List<? extends @Nullable Object> values) {
    for (int column = 0; column < values.size(); column++) {
      Object value = values.get(column);
      if (value instanceof Number number) {
        row.createCell(column).setCellValue(number.doubleValue());
      } else if (value instanceof Boolean flag) {
        row.createCell(column).setCellValue(flag);
      } else if (value instanceof String text) {
        if (text.length() >= CELL_CHARACTERS) {
          throw BadInputException.of(
              "Row %d of %s has a value too long for a cell of Excel. Export it as CSV.",
              row.getRowNum() + 1, row.getSheet().getSheetName());
        }
        // Stays text even when the sheet is saved as CSV and opened again.
        row.createCell(column).setCellValue(text.startsWith("=") ? "'" + text : text);
      }
    }
  }

  private static List<@Nullable Object> cells(List<@Nullable Object> values) {
    List<@Nullable Object> cells = new ArrayList<>(values);
    cells.replaceAll(Export::cell);
    return cells;
  }

  /** Times go out as ISO text in UTC, so that no time zone can move them. */
  private static @Nullable Object cell(@Nullable Object value) {
    if (value instanceof Instant time) {
      return time.truncatedTo(ChronoUnit.SECONDS).toString();
    } else if (value instanceof double[] numbers) {
      return Arrays.toString(numbers);
    } else if (value instanceof int[] numbers) {
      return Arrays.toString(numbers);
    }
    return value instanceof LocalDate ? value.toString() : value;
  }
}
