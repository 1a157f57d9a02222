package io.fairwatt.report;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import io.fairwatt.lake.FileStore;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV files: UTF-8, full precision, and no text that a spreadsheet would run. */
final class Csv {
  private Csv() {}

  public static void write(
      FileStore files,
      String location,
      List<String> header,
      Iterator<List<@Nullable Object>> rows) {
    files.write(
        location,
        out -> {
          CsvWriterSettings settings = new CsvWriterSettings();
          settings.getFormat().setLineSeparator("\n");
          settings.setQuoteEscapingEnabled(true);
          settings.trimValues(false);
          CsvWriter writer =
              new CsvWriter(
                  new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)),
                  settings);
          writer.writeHeaders(header);
          rows.forEachRemaining(
              row -> writer.writeRow(row.stream().map(Csv::cell).toArray(String[]::new)));
          writer.flush();
        });
  }

  static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
    }
    if (value instanceof Double number) {
      String text = number.toString();
      return text.indexOf('E') > 0 && Math.abs(number) > 1
          ? new BigDecimal(text).toPlainString()
          : text;
    }
    if (value instanceof double[] numbers) {
      return Arrays.toString(numbers);
    }
    if (value instanceof int[] numbers) {
      return Arrays.toString(numbers);
    }
    return value == null ? "" : value.toString();
  }
}
