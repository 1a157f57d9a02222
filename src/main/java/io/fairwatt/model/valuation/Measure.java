package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** What a simulated series measures. */
public enum Measure implements Labelled {
  /** Present revenue over present energy, $/MWh. */
  PRICE,
  /** Present no-take revenue over the present energy that is delivered, $/MWh. */
  DELIVERED_PRICE,
  /** A year's price captured at the hub, over the hub's average. */
  CAPTURE_RATE,
  /** One subperiod's hub price, $/MWh. */
  SUBPERIOD_PRICE,
  /** Undiscounted revenue. */
  REVENUE,
  /** Energy that the buyer takes, MWh. */
  VOLUME,
  /** Energy that the no-take policy gives up, MWh. */
  LOST_VOLUME;

  /** Whether it is a price per MWh over the whole term. */
  public boolean isUnitPrice() {
    return this == PRICE || this == DELIVERED_PRICE;
  }
}
