package io.fairwatt.files.table;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects what the formats of a workbook's cells show beside their numbers. */
final class CellFormats {
  private final Map<String, String> literals = new HashMap<>();
  private Map<Integer, String> ofRow = Map.of();

  void add(int column, @Nullable String format) {
    String literal =
        format == null
            ? ""
            : literals.computeIfAbsent(
                format, unused -> isDate(format) ? "" : UnitText.ofFormat(format));
    if (!literal.isEmpty()) {
      ofRow = ofRow.isEmpty() ? new HashMap<>() : ofRow;
      ofRow.put(column, literal);
    }
  }

  /** A row with the formats added since the last one. */
  TableRow row(int number, @Nullable Object[] cells) {
    TableRow row = new TableRow(number, cells, ofRow);
    ofRow = Map.of();
    return row;
  }

  private static boolean isDate(String format) {
    return format
        .replaceAll("\"[^\"]*\"|\\\\.|\\[[^]]*]|(?i)general", "")
        .matches("(?is).*[dmyhs].*");
  }
}
