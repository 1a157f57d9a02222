package io.fairwatt.files.table;

import io.fairwatt.lake.Datasets;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Streams xlsx and xlsm files through fastexcel. */
final class FastExcelReader implements ExcelReader {
  private final ReadableWorkbook book;
  private final CellFormats formats = new CellFormats();

  FastExcelReader(File file) throws IOException {
    book = new ReadableWorkbook(file, new org.dhatim.fastexcel.reader.ReadingOptions(true, true));
  }

  @Override
  public List<String> sheets() {
    return book.getSheets().map(Sheet::getName).toList();
  }

  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its streams.
  @Override
  public Iterator<TableRow> rows(String sheet) throws IOException {
    return Datasets.map(book.findSheet(sheet).orElseThrow().openStream().iterator(), this::row);
  }

  @Override
  public boolean isDate1904() {
    return book.isDate1904();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }

  private TableRow row(Row row) {
    @Nullable Object[] cells = new Object[row.getCellCount()];
    for (Cell cell : row) {
      if (cell != null) {
        cells[cell.getColumnIndex()] = value(cell);
        formats.add(
            cell.getColumnIndex(),
            cell.getValue() instanceof BigDecimal ? cell.getDataFormatString() : null);
      }
    }
    return formats.row(row.getRowNum(), cells);
  }

  private static @Nullable Object value(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal) {
      return Double.parseDouble(cell.getRawValue());
    }
    if (value == null
        && cell.getFormula() != null
        && TableRow.trimmed(cell.getRawValue()) == null) {
      return UNCALCULATED;
    }
    return TableRow.trimmed(value == null ? cell.getRawValue() : value.toString());
  }
}
