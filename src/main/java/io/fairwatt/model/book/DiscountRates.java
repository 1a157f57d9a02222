package io.fairwatt.model.book;

import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.YearlyPath;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rates at which contracts are discounted, for each currency by the years until a payment. */
public record DiscountRates(Map<String, YearlyPath> byCurrency) implements Serializable {
  /** Null where the market's currency has none, so that the valuation's one rate applies. */
  public @Nullable YearlyPath of(Market market) {
    return market.currency() == null ? null : byCurrency.get(market.currency());
  }
}
