package io.fairwatt.files.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A unit, and its conversion to the standard one: MWh, MW, a share of capacity, m/s, or money per
 * MWh.
 *
 * @param times the factor is {@code times / per}, since dividing by 1,000 rounds better than
 *     multiplying by 0.001
 */
public record Unit(UnitKind kind, double times, double per) implements Serializable {
  /** What a unit measures. Power is averaged over an hour's intervals, and energy summed. */
  public enum UnitKind {
    UNSTATED,
    ENERGY,
    POWER,
    SHARE,
    PRICE,
    SPEED
  }

  public static final Unit UNSTATED = new Unit(UnitKind.UNSTATED, 1, 1);
  public static final Unit FRACTION = new Unit(UnitKind.SHARE, 1, 1);
  public static final Unit PERCENT = new Unit(UnitKind.SHARE, 1, 100);

  static final Pattern WATTS =
      Pattern.compile(
          "\\b(?:(k|kilo)|(m|mega)|(g|giga)|(t))? ?w(?:atts?)?(?: ?(h|hrs?|hours?))?(?:ac|dc|e|el)?\\b");
  static final Pattern CENTS =
      Pattern.compile("¢|\\b(cts?|cents?|eurocents?|pence|[oøö]re|[cp] (per )?[km]wh)\\b");

  /** Where a lone W means watts. Elsewhere it is short for a word such as "with" or "west". */
  private static final Pattern BARE_WATT = Pattern.compile("(?i)(^|[(\\[_ ])w *([)\\]]|$)");

  private static final Pattern PERCENTS = Pattern.compile("%|\\b(percent|pct)\\b");
  private static final Pattern SHARES =
      Pattern.compile("\\b(p ?u|per unit|n?cf|(capacity|load) factor|of (capacity|nameplate))\\b");
  private static final Map<String, Unit> SPEEDS =
      Map.of(
          "km ?h|kph", new Unit(UnitKind.SPEED, 1, 3.6),
          "mph", new Unit(UnitKind.SPEED, 0.44704, 1),
          "knots?|kts?|kn", new Unit(UnitKind.SPEED, 1852, 3600),
          "m s|mps", new Unit(UnitKind.SPEED, 1, 1));

  /** The unit of energy or power that a text names. */
  public static Optional<Unit> ofOutput(String text) {
    return outputs(text).stream().findFirst();
  }

  /** Each different unit of energy or power in a text. */
  static List<Unit> outputs(String text) {
    return WATTS
        .matcher(Headers.spaced(text))
        .results()
        .filter(watts -> !watts.group().strip().equals("w") || BARE_WATT.matcher(text).find())
        .map(
            watts ->
                new Unit(
                    watts.group(5) == null ? UnitKind.POWER : UnitKind.ENERGY,
                    watts.group(4) != null ? 1e6 : watts.group(3) != null ? 1e3 : 1,
                    watts.group(1) != null ? 1e3 : watts.group().strip().startsWith("w") ? 1e6 : 1))
        .distinct()
        .toList();
  }

  static Optional<Unit> ofShare(String text) {
    String words = Headers.spaced(text);
    return PERCENTS.matcher(words).find()
        ? Optional.of(PERCENT)
        : Optional.of(FRACTION).filter(unused -> SHARES.matcher(words).find());
  }

  static Optional<Unit> ofPrice(String text) {
    String words = Headers.spaced(text);
    int parts =
        CENTS.matcher(words).find() ? 100 : words.matches(".*\\bmills? (per )?[km]wh.*") ? 1000 : 1;
    return ofOutput(text).map(each -> new Unit(UnitKind.PRICE, each.per / parts, each.times));
  }

  static Optional<Unit> ofSpeed(String text) {
    String words = Headers.spaced(text);
    return SPEEDS.entrySet().stream()
        .filter(speed -> words.matches(".*\\b(" + speed.getKey() + ")\\b.*"))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  public double convert(double value) {
    return value * times / per;
  }

  /** How numbers in this unit are taken, in words. */
  String describe() {
    String standard =
        switch (kind) {
          case UNSTATED -> "no unit stated, so taken as it is";
          case ENERGY -> "MWh";
          case POWER -> "MW";
          case SHARE -> "a share of capacity";
          case PRICE -> "a price per MWh";
          case SPEED -> "m/s";
        };
    return times == per
        ? standard
        : "times "
            + BigDecimal.valueOf(times / per).stripTrailingZeros().toPlainString()
            + " gives "
            + standard;
  }
}
