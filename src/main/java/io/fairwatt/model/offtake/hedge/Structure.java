package io.fairwatt.model.offtake.hedge;

import io.fairwatt.model.Labelled;

/**
 * What the plant swaps for a fixed price. It sells its power at its own price under all of them.
 */
public enum Structure implements Labelled {
  /** No hedge. */
  MERCHANT,
  /** Actual output at the plant's own price. */
  PAP_BUSBAR,
  /** Actual output at the hub price. */
  PAP_HUB,
  /** The same MW in every hour at the hub price. */
  SWAP_BASELOAD,
  /** Each month's planned peak and off-peak MW at the hub price. */
  SWAP_SHAPED,
  /** For a premium, each month's output earns at least the strike at the hub. */
  FLOOR,
  /** A floor that is paid for by giving up each month's hub earnings above a cap. */
  COLLAR,
  /** Actual output at the hub price, for the strike on expected output: a fixed sum. */
  PROXY_REVENUE_SWAP
}
