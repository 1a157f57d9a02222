package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.Labelled;

/** The ways to sell a year's output that are compared on the same simulated years. */
public enum Route implements Labelled {
  /** No contract, and each hour's CVaR bid. */
  SPOT,
  /** One contract that settles once a year. */
  PPA_S2,
  /** A contract for each month, which settles at its end. */
  PPA_S3,
  /** A contract for each month, which settles day by day. */
  PPA_DAILY,
  HYBRID_FIXED,
  HYBRID;

  public static Route of(Offtake offtake) {
    return switch (offtake) {
      case HYBRID -> HYBRID;
      case HYBRID_FIXED -> HYBRID_FIXED;
      case PPA -> PPA_DAILY;
      case SPOT -> SPOT;
    };
  }

  /**
   * Whether the bids can be submitted to a real auction. The hybrid's follow output that is not
   * known when it closes.
   */
  public boolean canBeLodged() {
    return this != HYBRID;
  }
}
