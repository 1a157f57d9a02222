package io.fairwatt.files.table;

/** A cell that cannot be read. {@link TableReader} adds its file, row and column. */
final class CellException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CellException(String text, String problem) {
    super("'" + shorten(text) + "' " + problem);
  }

  static String shorten(String text) {
    return (text.length() > 80 ? text.substring(0, 80) + "..." : text).replaceAll("\\s+", " ");
  }
}
