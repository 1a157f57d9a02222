package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.Margin;
import io.fairwatt.model.valuation.hourly.Settlement;

/** What a contract does in an hour whose floating price is under zero. */
public enum NegativePrices implements Labelled {
  /** It settles at that price. */
  PAY,
  /** It does not settle. */
  SUSPEND,
  /** It settles as if the price were zero. */
  FLOOR;

  /**
   * The contract's volume and its floating value, from the sales in all hours and in those at zero
   * or above.
   */
  Settlement.Sale of(Settlement.PolicySales sales) {
    return switch (this) {
      case PAY -> sales.takeAll();
      case SUSPEND -> sales.noTake();
      case FLOOR -> new Settlement.Sale(sales.takeAll().mwh(), sales.noTake().revenue());
    };
  }

  /** What a seller gains on one more MWh, of which a contract takes a share for a fixed price. */
  Margin margin(double share, double fixedPrice, Product floating) {
    return switch (this) {
      case PAY -> Margin.of(share * fixedPrice, floating, new Margin.Slope(-share, 0, 0));
      case SUSPEND -> Margin.of(0, floating, new Margin.Slope(0, -share, share * fixedPrice));
      case FLOOR -> Margin.of(share * fixedPrice, floating, new Margin.Slope(0, -share, 0));
    };
  }
}
