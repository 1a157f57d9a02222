package io.fairwatt.valuation;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.report.parts.Format;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The names that readers see. */
final class DisplayNames {
  static final List<String> MONTHS =
      Arrays.stream(Month.values())
          .map(month -> month.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
          .toList();

  private DisplayNames() {}

  static String of(Product product) {
    String auction =
        product.hub() == Product.RT_HUB ? "RT" : product.hub() == Product.DA_HUB ? "DA" : "DMB";
    return auction + (product.atBusbar() ? " busbar" : " hub");
  }

  static String of(Policy policy) {
    return policy.label().replace('_', '-');
  }

  /** The assumption that a shock changes, whichever way. */
  static String of(Shock shock) {
    return switch (shock) {
      case BASE -> "Base";
      case FORWARDS_DOWN, FORWARDS_UP -> "Forwards";
      case BASIS_DOWN, BASIS_UP -> "Basis";
      case VOLUME_DOWN, VOLUME_UP -> "Volume";
      case DISCOUNT_RATE_DOWN, DISCOUNT_RATE_UP -> "Discount rate";
      case VOLATILITY_DOWN, VOLATILITY_UP -> "Volatility";
    };
  }

  static String of(Period period) {
    return period == Period.PEAK ? "Peak" : "Off-peak";
  }

  /** A label as a phrase: {@code hourly_shape} is "Hourly shape". */
  static String phrase(String label) {
    String text =
        label
            .replace('_', ' ')
            .replaceAll("\\bda rt\\b", "DA-RT")
            .replaceAll("\\brt\\b", "RT")
            .replaceAll("\\bda\\b", "DA")
            .replace("mwh", "MWh");
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  static String percent(double fraction) {
    return Format.hundredths(fraction) + "%";
  }
}
