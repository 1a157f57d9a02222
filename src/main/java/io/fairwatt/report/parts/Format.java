package io.fairwatt.report.parts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** How a number is rounded, the same in every output. */
public enum Format {
  /** Years and ranks. */
  PLAIN("%.0f", "0"),
  /** Counts, MWh and exact amounts. */
  WHOLE("%,.0f", "#,##0"),
  /**
   * A simulated or forecast amount, shown to three significant digits. A workbook's cell keeps them
   * all.
   */
  MONEY("%,.0f", "#,##0"),
  TENTHS("%,.1f", "#,##0.0"),
  /** Prices per MWh, and anything else with two decimals. */
  PRICE("%,.2f", "#,##0.00"),
  THOUSANDTHS("%,.3f", "#,##0.000"),
  /** An input, shown with all its digits. */
  EXACT("%s", "General"),
  /** A fraction, shown as a percentage. */
  PERCENT("%,.1f%%", "0.0%");

  private final String pattern;
  private final String excelPattern;

  Format(String pattern, String excelPattern) {
    this.pattern = pattern;
    this.excelPattern = excelPattern;
  }

  /** Formats a value. NaN and infinity show as "n/a". */
  public String show(double value) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    if (this == MONEY && Math.abs(value) >= 1e4) {
      return abbreviated(value, "k", "M", "bn");
    }
    String text = String.format(Locale.ROOT, pattern, this == PERCENT ? 100 * value : value);
    return text.startsWith("-0") && text.matches("-[0.]+%?") ? text.substring(1) : text;
  }

  public String excelPattern() {
    return excelPattern;
  }

  /** A setting as its user would write it. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Names a percentile: 0.75 is "P75". */
  public static String level(double level) {
    return "P" + hundredths(level);
  }

  /** A fraction as an unrounded number of hundredths: 0.975 is "97.5". */
  public static String hundredths(double fraction) {
    return BigDecimal.valueOf(fraction).movePointRight(2).stripTrailingZeros().toPlainString();
  }

  /** A number that is not negative, for a sentence: "45,600" or "1.23 million". */
  static String inWords(double value) {
    if (!Double.isFinite(value) || value < 1e4) {
      return WHOLE.show(value);
    }
    double rounded = threeDigits(value).doubleValue();
    return rounded < 1e6 ? WHOLE.show(rounded) : abbreviated(value, "", " million", " billion");
  }

  private static String abbreviated(double value, String thousand, String million, String billion) {
    BigDecimal rounded = threeDigits(value);
    int thousands = Math.min(3, (rounded.precision() - rounded.scale() - 1) / 3);
    return rounded.movePointLeft(3 * thousands).toPlainString()
        + List.of(thousand, million, billion).get(thousands - 1);
  }

  private static BigDecimal threeDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3));
  }
}
