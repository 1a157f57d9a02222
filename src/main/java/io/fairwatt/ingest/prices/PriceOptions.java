package io.fairwatt.ingest.prices;

import io.fairwatt.model.market.Holidays;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of price files that do not say it themselves.
 *
 * @param intervalMinutes of a plain table without an end column
 * @param timesEnd whether a plain table's times end their intervals
 */
public record PriceOptions(
    Markets markets,
    @Nullable Market market,
    @Nullable MarketRun run,
    int intervalMinutes,
    boolean timesEnd)
    implements Serializable {
  /** Holds prices whose market nobody named. Its days are UTC days. */
  public static final Market OTHER =
      new Market("OTHER", ZoneOffset.UTC, Set.of(), 1, 24, Holidays.NERC);
}
