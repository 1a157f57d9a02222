package io.fairwatt.model.storage;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One node's prices in $/MWh, indexed by the timeline's hours, with NaN where one is missing.
 *
 * @param traded the prices of the auction in which the battery trades
 * @param realTime the real-time prices, where the traded ones are day-ahead and both are known
 */
public record NodePrices(Timeline timeline, double[] traded, double @Nullable [] realTime) {
  public boolean allows(Dispatch dispatch) {
    return dispatch != Dispatch.DA_RT || realTime != null;
  }

  /** The prices at which a dispatch sells. */
  public double[] selling(Dispatch dispatch) {
    return dispatch == Dispatch.DA_RT ? Objects.requireNonNull(realTime) : traded;
  }
}
