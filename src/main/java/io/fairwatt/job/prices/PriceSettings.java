package io.fairwatt.job.prices;

import io.fairwatt.ingest.prices.PriceOptions;
import io.fairwatt.job.MarketSettings;
import io.fairwatt.job.Settings;
import io.fairwatt.model.market.MarketRun;
import io.fairwatt.model.market.Markets;

/** Reads the {@code prices} block. */
public final class PriceSettings {
  private PriceSettings() {}

  private enum Times {
    START,
    END
  }

  public static PriceOptions of(Settings settings) {
    Settings prices = settings.in("prices");
    Markets markets = MarketSettings.of(settings);
    int minutes = prices.integer("interval-minutes", 5, 60);
    prices.require("interval-minutes", 60 % minutes == 0, "must divide the hour");
    return new PriceOptions(
        markets,
        prices
            .optional("market", key -> markets.require(prices.text(key), "prices.market"))
            .orElse(null),
        prices.optional("run", key -> prices.choice(key, MarketRun.class)).orElse(null),
        minutes,
        prices.choice("times", Times.class) == Times.END);
  }
}
