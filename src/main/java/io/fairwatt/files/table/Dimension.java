package io.fairwatt.files.table;

import java.util.Arrays;
import java.util.Optional;

/** What a column of numbers holds: the units that it may have, and the values that can be real. */
public enum Dimension {
  /**
   * Output in MWh or MW. An idle plant draws a little power, but -999 is a code for a missing
   * value.
   */
  OUTPUT(-998.999, 1e9, "MWh, kW or GWh"),
  /** Output as in {@link #OUTPUT}, or as a share of a known capacity. */
  OUTPUT_OR_SHARE(-998.999, 1e6, "MWh, kW or % of capacity"),
  /** MW of a whole market, such as its demand. */
  LEVEL(0, 1e9, "MW or GW"),
  /** A price per MWh, up to ten times any market's cap in dollars. */
  PRICE(-200_000, 200_000, "$/MWh or ¢/kWh"),
  /** An operator's own price, which has no codes for a missing value. */
  PUBLISHED_PRICE(-999_998, 999_998, "$/MWh"),
  /** A wind speed in m/s, up to the fastest on record. */
  SPEED(0, 115, "m/s, km/h, mph or knots");

  /**
   * Loggers' codes for a missing value, which are impossible in any unit. Sorted for binary search.
   */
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

  private final double min;
  private final double max;
  private final String examples;

  Dimension(double min, double max, String examples) {
    this.min = min;
    this.max = max;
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

  /** Whether a value can be real, and is not a code for a missing value or an overflow. */
  boolean isPossible(double written, double converted) {
    boolean code =
        written <= -999
            && this != PUBLISHED_PRICE
            && (Arrays.binarySearch(CODES, written) >= 0
                || (this != PRICE && (written == -999 || written == -999.9 || written == -999.99)));
    return !code && !(converted < min || converted > max);
  }
}
