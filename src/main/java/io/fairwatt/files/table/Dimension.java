package io.fairwatt.files.table;

import java.util.Arrays;
import java.util.Optional;

/** What a column of numbers holds: the units that it may have, and the values that can be real. */
public enum Dimension {
  /** MWh or MW. An idle plant draws a little, but not 999. */
  OUTPUT(-998.999, 1e9, "MWh, kW or GWh"),
  /** The same, or a share of a capacity that the reader knows. */
  OUTPUT_OR_SHARE(-998.999, 1e6, "MWh, kW or % of capacity"),
  /** MW of a whole market, such as its demand. */
  LEVEL(0, 1e9, "MW or GW"),
  /** Per MWh, up to ten times any market's cap. */
  PRICE(-200_000, 200_000, "$/MWh or ¢/kWh"),
  /** An operator's own price, which has no codes for a missing value. */
  PUBLISHED_PRICE(-999_998, 999_998, "$/MWh"),
  /** In m/s, up to the fastest wind on record. */
  SPEED(0, 115, "m/s, km/h, mph or knots");

  /** Loggers' codes for "no value", which no unit makes real. Sorted. */
  private static final double[] CODES = {
    -2_147_483_648d,
    -9_999_999,
    -999_999,
    -99_999.99,
    -99_999.9,
    -99_999,
    -32_768,
    -32_767,
    -9999.99,
    -9999.9,
    -9999
  };

  private final double least;
  private final double most;
  private final String examples;

  Dimension(double least, double most, String examples) {
    this.least = least;
    this.most = most;
    this.examples = examples;
  }

  boolean isPrice() {
    return this == PRICE || this == PUBLISHED_PRICE;
  }

  String examples() {
    return examples;
  }

  Optional<Unit> unitIn(String text) {
    return switch (this) {
      case OUTPUT, LEVEL, OUTPUT_OR_SHARE -> Unit.ofOutput(text).or(() -> Unit.ofShare(text));
      case PRICE, PUBLISHED_PRICE -> Unit.ofPrice(text);
      case SPEED -> Unit.ofSpeed(text);
    };
  }

  /** False for what can only be a code for "no value", or an overflow. */
  boolean canBe(double written, double converted) {
    boolean code =
        written <= -999
            && this != PUBLISHED_PRICE
            && (Arrays.binarySearch(CODES, written) >= 0
                || (this != PRICE && (written == -999 || written == -999.9 || written == -999.99)));
    return !code && !(converted < least || converted > most);
  }
}
