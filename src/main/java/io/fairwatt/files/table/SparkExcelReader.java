package io.fairwatt.files.table;

import com.github.pjfanning.xlsx.StreamingReader;
import io.fairwatt.lake.Datasets;
import io.fairwatt.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jspecify.annotations.Nullable;

/** Reads any workbook through Apache POI, for the setting {@code excel-reader = spark-excel}. */
final class SparkExcelReader implements ExcelReader {
  private static final int ROWS_IN_MEMORY = 1000;

  private final InputStream in;
  private final Workbook book;
  private final CellFormats formats = new CellFormats();

  /** Streams unless the file is the old binary format. */
  SparkExcelReader(String name, File file, boolean binary, @Nullable String password)
      throws IOException {
    in = new BufferedInputStream(Files.newInputStream(file.toPath()));
    try {
      book =
          binary
              ? WorkbookFactory.create(in, password)
              : StreamingReader.builder().password(password).rowCacheSize(ROWS_IN_MEMORY).open(in);
    } catch (EncryptedDocumentException e) {
      in.close();
      throw BadInputException.of(
          "%s is protected, and the setting ingest.password is %s.",
          name, password == null ? "not set" : "not its password");
    }
  }

  @Override
  public List<String> sheets() {
    return IntStream.range(0, book.getNumberOfSheets()).mapToObj(book::getSheetName).toList();
  }

  @Override
  public Iterator<TableRow> rows(String sheet) {
    return Datasets.map(book.getSheet(sheet).iterator(), this::row);
  }

  @Override
  public boolean isDate1904() {
    return book instanceof HSSFWorkbook binary
        ? binary.getInternalWorkbook().isUsing1904DateWindowing()
        : book instanceof Date1904Support modern && modern.isDate1904();
  }

  @Override
  public void close() throws IOException {
    try (in) {
      book.close();
    }
  }

  private TableRow row(Row row) {
    @Nullable Object[] cells = new Object[Math.max(0, row.getLastCellNum())];
    for (Cell cell : row) {
      cells[cell.getColumnIndex()] = value(cell);
      if (cells[cell.getColumnIndex()] instanceof Double && cell.getCellStyle() != null) {
        formats.add(cell.getColumnIndex(), cell.getCellStyle().getDataFormatString());
      }
    }
    return formats.row(row.getRowNum() + 1, cells);
  }

  /** Programs that write formulas leave an empty value where the result belongs. */
  private static Object number(Cell cell) {
    try {
      return cell.getNumericCellValue();
    } catch (NumberFormatException e) {
      return UNCALCULATED;
    }
  }

  private static @Nullable Object value(Cell cell) {
    boolean formula = cell.getCellType() == CellType.FORMULA;
    if (formula
        && cell instanceof org.apache.poi.xssf.usermodel.XSSFCell whole
        && whole.getRawValue() == null) {
      return UNCALCULATED;
    }
    return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
      case NUMERIC -> number(cell);
      case STRING -> TableRow.trimmed(cell.getStringCellValue());
      case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
      case ERROR ->
          cell instanceof com.github.pjfanning.xlsx.impl.StreamingCell
              ? cell.getStringCellValue().replace("ERROR:", "").strip()
              : FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> formula ? UNCALCULATED : null;
    };
  }
}
