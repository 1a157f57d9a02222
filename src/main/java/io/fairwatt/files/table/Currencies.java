package io.fairwatt.files.table;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a currency by its code or sign. */
public final class Currencies {
  /** A dollar sign alone, which may be any country's. */
  private static final String DOLLAR = "$";

  static final String CODES =
      "usd|eur|gbp|aud|cad|nzd|chf|dkk|nok|sek|pln|czk|huf|ron|bgn|inr|jpy|brl|mxn|zar|krw|clp|idr|vnd";

  private static final Pattern NAMED =
      Pattern.compile(
          "(?<![a-z])(?:(" + CODES + ")(?![a-z])|(euros?(?![a-z]))|(us|au?|ca?|nz)\\$)|[€£₩]");

  private Currencies() {}

  /** The ISO code that a text names, or {@code $} for a dollar sign alone. */
  public static Optional<String> in(String text) {
    Matcher named = NAMED.matcher(text.toLowerCase(Locale.ROOT));
    if (!named.find()) {
      return Optional.of(DOLLAR).filter(text::contains);
    }
    return Optional.of(
        named.group(1) != null
            ? named.group(1).toUpperCase(Locale.ROOT)
            : switch (named.group().charAt(0)) {
              case 'u' -> "USD";
              case 'a' -> "AUD";
              case 'c' -> "CAD";
              case 'n' -> "NZD";
              case '£' -> "GBP";
              case '₩' -> "KRW";
              default -> "EUR";
            });
  }

  /**
   * Roughly how many units of a currency buy a dollar, as a power of ten. It is 1 below about 50.
   */
  public static double scale(String code) {
    return switch (code) {
      case "JPY", "HUF", "INR", "ISK", "RSD", "PHP", "PKR", "KES" -> 100;
      case "KRW", "CLP", "COP", "ARS", "NGN", "KZT" -> 1000;
      case "IDR", "VND", "UZS" -> 10_000;
      default -> 1;
    };
  }
}
