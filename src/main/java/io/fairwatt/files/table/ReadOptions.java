package io.fairwatt.files.table;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings for reading any table: what a file may not state itself, and the limits on its size.
 *
 * @param encoding of text that has no byte-order mark
 * @param missingValues texts that mean "no value", beyond the usual ones
 * @param rows the rows to read, each as {@code header=value}
 * @param priceScale the {@link Currencies#scale} of prices that name no currency
 */
public record ReadOptions(
    ExcelLibrary excelReader,
    @Nullable String password,
    String encoding,
    DecimalMark decimalMark,
    DateOrder dateOrder,
    List<String> missingValues,
    long mostFileBytes,
    long mostUnzippedBytes,
    int mostRows,
    List<String> rows,
    double priceScale)
    implements Serializable {
  /** Excel's own limit. */
  public static final int MAX_CELL_CHARACTERS = 32_767;

  /** The library that reads xlsx files. */
  public enum ExcelLibrary {
    FASTEXCEL,
    SPARK_EXCEL
  }

  /** The character before the decimals. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /** How 01/02/2024 is meant. */
  public enum DateOrder {
    AUTO,
    DAY_FIRST,
    MONTH_FIRST,
    /** For 24-01-15 as 15 January 2024. */
    YEAR_FIRST
  }

  /** For a reader that keeps no rows in memory. */
  public ReadOptions withoutRowLimit() {
    return new ReadOptions(
        excelReader,
        password,
        encoding,
        decimalMark,
        dateOrder,
        missingValues,
        mostFileBytes,
        mostUnzippedBytes,
        Integer.MAX_VALUE,
        rows,
        priceScale);
  }

  /** Keeps the password out of logs. */
  @Override
  public String toString() {
    return "ReadOptions";
  }
}
