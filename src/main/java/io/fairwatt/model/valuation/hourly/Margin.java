package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.util.EnumMap;
import java.util.Map;

/**
 * What a plant gains by delivering one more MWh, given an hour's prices. It stops where that is
 * negative.
 *
 * @param fixed the part that no price bears on
 */
public record Margin(double fixed, Map<Product, Slope> slopes) {
  /**
   * How one product's price bears on the margin.
   *
   * @param perPositivePrice the factor on the price where it is positive, beside {@code perPrice}
   * @param unlessNegative an amount that is gained at a price of zero or more
   */
  public record Slope(double perPrice, double perPositivePrice, double unlessNegative) {
    double at(double price) {
      return perPrice * price + (price < 0 ? 0 : perPositivePrice * price + unlessNegative);
    }

    boolean neverFalls() {
      return perPrice >= 0 && perPrice + perPositivePrice >= 0 && unlessNegative >= 0;
    }

    private Slope plus(Slope other) {
      return new Slope(
          perPrice + other.perPrice,
          perPositivePrice + other.perPositivePrice,
          unlessNegative + other.unlessNegative);
    }
  }

  public static Margin of(double fixed, Product product, Slope slope) {
    return new Margin(fixed, Map.of(product, slope));
  }

  public Margin plus(Margin other) {
    Map<Product, Slope> sum = new EnumMap<>(slopes);
    other.slopes.forEach((product, slope) -> sum.merge(product, slope, Slope::plus));
    return new Margin(fixed + other.fixed, sum);
  }
}
