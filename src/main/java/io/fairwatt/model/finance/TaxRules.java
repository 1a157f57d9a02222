package io.fairwatt.model.finance;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Market;
import org.jspecify.annotations.Nullable;

/** Whose law the accounts follow, where the user's own figures leave a choice. */
public enum TaxRules implements Labelled {
  /** Federal credits, accelerated depreciation, a limit on carried losses, and property tax. */
  US,
  /** Depreciation in a straight line, no credit and no property tax. */
  PLAIN;

  /**
   * The rules of a market's country. One without a currency is judged by its time zone, and a
   * revenue without a market is taken to be American, like the default costs.
   */
  public static TaxRules of(@Nullable Market market) {
    boolean american =
        market == null
            || (market.currency() == null
                ? !market
                    .zone()
                    .getId()
                    .matches("(Africa|Asia|Atlantic|Australia|Europe|Indian|Pacific)/.*|[CEMW]ET")
                : market.currency().equals("USD"));
    return american ? US : PLAIN;
  }
}
