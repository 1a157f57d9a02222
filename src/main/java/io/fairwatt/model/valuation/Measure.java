package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** What a simulated series measures. */
public enum Measure implements Labelled {
  /** Present revenue over present energy, $/MWh. */
  PRICE,
  /** One subperiod's hub price, $/MWh. */
  SUBPERIOD_PRICE,
  /** Undiscounted, in $. */
  REVENUE,
  /** Energy that the buyer takes, MWh. */
  VOLUME,
  /** Energy that the no-take policy gives up, MWh. */
  LOST_VOLUME
}
