package io.fairwatt.files.prices;

import io.fairwatt.files.time.Clock;
import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PriceKind;
import java.io.Serializable;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of price files that do not say it themselves.
 *
 * @param clock how to read the times of a table that is in no operator's layout
 * @param layouts in the order in which they are tried
 */
public record PriceOptions(
    Markets markets,
    @Nullable Market market,
    @Nullable PriceKind kind,
    Clock clock,
    List<PriceLayout> layouts)
    implements Serializable {
  /** The market of prices for which none is named. Its days are UTC days. */
  public static final Market OTHER =
      new Market("OTHER", ZoneOffset.UTC, Set.of(), 1, 24, Holidays.NERC);

  /** The market of the demo's prices, so that they never enter a real market's ranks and means. */
  public static final Market SYNTHETIC =
      new Market("SYNTHETIC", ZoneId.of("America/Chicago"), Set.of(), 1, 24, Holidays.NERC);

  /** The markets of the settings, followed by {@link #OTHER} and {@link #SYNTHETIC}. */
  public static Stream<Market> known(Markets markets) {
    return Stream.concat(markets.all().stream(), Stream.of(OTHER, SYNTHETIC));
  }

  /**
   * Finds a known market by its name, ignoring case.
   *
   * @param place where the name stands, for an error message
   */
  public static Market named(Markets markets, String name, String place) {
    return known(markets)
        .filter(market -> market.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseGet(() -> markets.require(name, place));
  }
}
