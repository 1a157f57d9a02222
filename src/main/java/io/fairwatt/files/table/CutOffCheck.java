package io.fairwatt.files.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a text file whose transfer broke off. Many whole files lack the last line end too, so the
 * last row must also fall short of the rows above it. Archives and workbooks notice by themselves.
 */
final class CutOffCheck {
  private static final int ROWS_COMPARED = 24;
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]*");

  private CutOffCheck() {}

  /** Judges a file by its first and its last bytes. */
  static boolean looksCutOff(byte[] head, byte[] tail) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    boolean isUtf16 = start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff");
    String end = new String(tail, StandardCharsets.ISO_8859_1).replace("\0", "");
    if ((!isUtf16 && start.indexOf('\0') >= 0) || end.endsWith("\n") || end.endsWith("\r")) {
      return false;
    }
    String delimiter =
        Pattern.quote(String.valueOf(DelimitedRows.delimiter(start.replace("\0", ""))));
    List<String> lines = end.lines().filter(line -> !line.isBlank()).toList();
    List<String[]> rows =
        lines.subList(Math.max(0, lines.size() - ROWS_COMPARED - 1), lines.size()).stream()
            .map(line -> line.replaceAll("\"[^\"]*\"", "x").split(delimiter, -1))
            .toList();
    if (rows.size() < 2) {
      return false;
    }
    String[] last = rows.get(rows.size() - 1);
    int width = rows.get(rows.size() - 2).length;
    List<String[]> above =
        rows.subList(0, rows.size() - 1).stream()
            .filter(row -> row.length == width && String.join("", row).matches(".*\\d.*"))
            .toList();
    if (above.isEmpty() || last.length > width || isRemark(last)) {
      return false;
    }
    String cell = last[last.length - 1];
    List<String> column =
        above.stream().map(row -> row[width - 1]).filter(NUMBER.asMatchPredicate()).toList();
    return last.length < width
        || (NUMBER.matcher(cell).matches()
            && !column.isEmpty()
            && column.stream().allMatch(other -> other.length() > cell.length()));
  }

  /** A total, or a footnote of some words. */
  private static boolean isRemark(String[] row) {
    return Headers.isTotal(row[0]) || (row.length == 1 && row[0].matches(".*\\p{Alpha}{4}.*"));
  }
}
