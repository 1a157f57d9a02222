package io.fairwatt.book;

import io.fairwatt.engine.Settings;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.market.YearlyPath;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads {@code book.discount-rates}, at which {@code book} and {@code hedge} discount. */
public final class DiscountSettings {
  private static final String KEY = "discount-rates";
  private static final double MIN_RATE = -0.1;
  private static final double MAX_RATE = 0.9;

  private DiscountSettings() {}

  public static DiscountRates of(Settings settings) {
    Settings book = settings.in("book");
    Map<String, YearlyPath> rates = new TreeMap<>();
    for (String code : book.has(KEY) ? book.in(KEY).keys() : List.<String>of()) {
      Settings given = book.in(KEY);
      given.require(
          code,
          java.util.Currency.getAvailableCurrencies().stream()
              .anyMatch(known -> known.getCurrencyCode().equals(code)),
          "must be named by an ISO code such as USD or EUR");
      rates.put(
          code,
          new YearlyPath(
              given.isBlock(code)
                  ? byTerm(given, code)
                  : new TreeMap<>(Map.of(0.0, given.number(code, MIN_RATE, MAX_RATE)))));
    }
    return new DiscountRates(rates);
  }

  /** The rates of a block such as {@code { 6m = 0.02, 5y = 0.025 }}, by years. */
  private static NavigableMap<Double, Double> byTerm(Settings given, String code) {
    Settings terms = given.in(code);
    given.require(
        code,
        !terms.keys().isEmpty(),
        "must give a rate, or rates by term as in { 6m = 0.02, 5y = 0.025 }");
    NavigableMap<Double, Double> points = new TreeMap<>();
    for (String key : terms.keys()) {
      String term = key.replace("\"", "").toLowerCase(Locale.ROOT);
      terms.require(
          key,
          term.matches("\\d{1,3}[my]?"),
          "must be named by whole months or years, as 6m or 5y");
      double years = Integer.parseInt(term.replaceAll("\\D", "")) / (term.endsWith("m") ? 12.0 : 1);
      terms.require(
          key,
          points.put(years, terms.number(key, MIN_RATE, MAX_RATE)) == null,
          "must not repeat another term");
    }
    return points;
  }
}
