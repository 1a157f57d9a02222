package io.fairwatt.files.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row's cells: each a String, a Double that a workbook stored, or null.
 *
 * @param number from 1, as an editor shows it
 * @param formats by column, what a workbook shows beside a number, such as kWh or %
 */
public record TableRow(int number, @Nullable Object[] cells, Map<Integer, String> formats) {
  public TableRow(int number, @Nullable Object[] cells) {
    this(number, cells, Map.of());
  }

  /** Null where a cell's format adds nothing to its number. */
  public @Nullable String format(int column) {
    return formats.isEmpty() ? null : formats.get(column);
  }

  public int filled() {
    return (int) Arrays.stream(cells).filter(Objects::nonNull).count();
  }

  public int width() {
    return cells.length;
  }

  /** Null for an empty cell, and for any column outside the row, -1 included. */
  public @Nullable Object cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : null;
  }

  /** The cell as trimmed text, empty where there is none. */
  public String text(int column) {
    Object cell = cell(column);
    if (cell instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return cell == null ? "" : cell.toString();
  }

  public List<String> texts() {
    return IntStream.range(0, width()).mapToObj(this::text).toList();
  }

  /** The cells as one line of text. */
  public String line() {
    return String.join(" ", texts()).strip();
  }

  public boolean isBlank() {
    for (Object cell : cells) {
      if (cell != null) {
        return false;
      }
    }
    return true;
  }

  /** A text as a cell: without outer spaces of any kind, and null if that leaves nothing. */
  static @Nullable String trimmed(@Nullable String text) {
    if (text == null) {
      return null;
    }
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return from == to ? null : text.substring(from, to);
  }

  static boolean isSpace(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }
}
