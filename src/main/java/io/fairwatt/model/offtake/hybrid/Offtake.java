package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.Labelled;

/** The ways to sell a month's output that the hybrid is compared with. */
public enum Offtake implements Labelled {
  /** A contract, and bids that respond to the day's earlier output. */
  HYBRID,
  /** A contract, and the same bids every day: all that can be lodged before the day begins. */
  HYBRID_FIXED,
  /** The same kind of contract, with no bids. */
  PPA,
  /** No contract, and each hour's CVaR bid. */
  SPOT
}
