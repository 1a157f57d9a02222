package io.fairwatt.files.table;

import io.fairwatt.files.table.ReadOptions.DecimalMark;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers as accountants and other countries write them. One table has one decimal mark. */
final class NumberParser {
  private static final Set<String> MISSING =
      Set.of("n/a", "#n/a", "na", "n.a.", "nan", "null", "none", "\\n", "--", "#nv", "n/e");
  private static final Pattern CURRENCY =
      Pattern.compile("(?i)(us|au?|ca?|nz)\\$|" + Currencies.CODES + "|[$€£]");
  private static final Pattern WITH_POINT = form(",", "\\.");
  private static final Pattern WITH_COMMA = form("\\.", ",");
  private static final Pattern GROUPING = Pattern.compile("[ '’]");
  private static final int LONGEST = 64;

  private final Set<String> missing = new HashSet<>(MISSING);
  private final Set<Double> missingNumbers = new HashSet<>();
  private final boolean pointIsUsual;
  private DecimalMark mark;

  /** A number's digits and marks, and its sign. */
  private record Bare(String digits, boolean negative) {}

  /** The decimal mark is that of the settings, or else that of most numbers in the sample. */
  NumberParser(ReadOptions options, List<TableRow> sample, char delimiter) {
    for (String text : options.missingValues()) {
      missing.add(text.toLowerCase(Locale.ROOT));
      if (text.matches("-?\\d+(\\.\\d+)?")) {
        missingNumbers.add(Double.valueOf(text));
      }
    }
    pointIsUsual = delimiter != ';';
    int points = 0;
    for (TableRow row : sample) {
      for (Object cell : row.cells()) {
        if (cell instanceof String text && text.length() < LONGEST) {
          String digits = bare(text).digits();
          points +=
              Boolean.compare(
                  WITH_POINT.matcher(digits).matches(), WITH_COMMA.matcher(digits).matches());
        }
      }
    }
    mark =
        options.decimalMark() != DecimalMark.AUTO || points == 0
            ? options.decimalMark()
            : points > 0 ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  boolean isMissing(@Nullable Object cell) {
    return cell == null
        || (cell instanceof String text && missing.contains(text.toLowerCase(Locale.ROOT)));
  }

  boolean isNumber(@Nullable Object cell) {
    if (cell instanceof String text && isPlain(text)) {
      return true;
    }
    if (cell instanceof String text && text.length() < LONGEST) {
      String digits = bare(text).digits();
      return WITH_POINT.matcher(digits).matches() || WITH_COMMA.matcher(digits).matches();
    }
    return cell instanceof Double;
  }

  /** A cell's number, or NaN if it is missing. */
  double parse(@Nullable Object cell) {
    double value =
        cell instanceof Double stored
            ? stored
            : cell instanceof String text ? parseText(text) : Double.NaN;
    if (Double.isInfinite(value)) {
      throw new CellException(String.valueOf(cell), "is too large a number");
    }
    // Adding zero turns -0.0 into 0.0.
    return !missingNumbers.isEmpty() && missingNumbers.contains(value) ? Double.NaN : value + 0.0;
  }

  private double parseText(String text) {
    if (isPlain(text)) {
      return plainValue(text);
    }
    if (isMissing(text)) {
      return Double.NaN;
    }
    Bare bare = bare(text);
    if (bare.digits().isEmpty() && bare.negative() && !text.contains("(")) {
      return 0;
    }
    boolean point = text.length() < LONGEST && WITH_POINT.matcher(bare.digits()).matches();
    boolean comma = text.length() < LONGEST && WITH_COMMA.matcher(bare.digits()).matches();
    if (!point && !comma) {
      throw new CellException(text, "is not a number");
    }
    if (mark == DecimalMark.AUTO && point != comma) {
      mark = point ? DecimalMark.POINT : DecimalMark.COMMA;
    }
    if (mark == DecimalMark.AUTO
        && (bare.digits().contains(",") || (bare.digits().contains(".") && !pointIsUsual))) {
      throw new CellException(
          text, "may have decimals or thousands. Set ingest.decimal-mark to point or comma");
    }
    if (mark == DecimalMark.COMMA ? !comma : !point) {
      throw new CellException(
          text,
          "does not fit the decimal "
              + (mark == DecimalMark.COMMA ? "comma" : "point")
              + " of this table (ingest.decimal-mark)");
    }
    String digits = GROUPING.matcher(bare.digits()).replaceAll("");
    double value =
        Double.parseDouble(
            mark == DecimalMark.COMMA
                ? digits.replace(".", "").replace(',', '.')
                : digits.replace(",", ""));
    return bare.negative() ? -value : value;
  }

  /**
   * Whether a text has only digits, a sign and a point. This common case is parsed without a
   * regular expression.
   */
  private boolean isPlain(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        points++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && points <= (mark == DecimalMark.POINT ? 1 : 0);
  }

  /** Up to 15 digits and a power of ten are both exact, so one division rounds as parsing does. */
  private static double plainValue(String text) {
    if (text.length() > 15) {
      return Double.parseDouble(text);
    }
    long digits = 0;
    long scale = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      scale = c == '.' ? 1 : 10 * scale;
      digits = c == '.' ? digits : 10 * digits + (c - '0');
    }
    return (double) (text.startsWith("-") ? -digits : digits) / Math.max(1, scale);
  }

  private static Bare bare(String text) {
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      plain[i] =
          TableRow.isSpace(plain[i])
              ? ' '
              : "\u2212\u2013\u2014\u2010\u2011".indexOf(plain[i]) >= 0 ? '-' : plain[i];
    }
    String rest = CURRENCY.matcher(new String(plain)).replaceFirst("").strip();
    if (rest.startsWith("'")) {
      rest = rest.substring(1);
    }
    if (rest.startsWith("(") && rest.endsWith(")")) {
      return new Bare(rest.substring(1, rest.length() - 1).strip(), true);
    }
    if (rest.startsWith("-") || rest.startsWith("+")) {
      return new Bare(rest.substring(1).strip(), rest.startsWith("-"));
    }
    return rest.endsWith("-")
        ? new Bare(rest.substring(0, rest.length() - 1).strip(), true)
        : new Bare(rest, false);
  }

  private static Pattern form(String group, String decimal) {
    return Pattern.compile(
        "(?:(?:\\d+|[1-9]\\d{0,2}(?:["
            + group
            + " '’]\\d{3})+)(?:"
            + decimal
            + "\\d*)?|"
            + decimal
            + "\\d+)(?:[eE][-+]?\\d+)?");
  }
}
