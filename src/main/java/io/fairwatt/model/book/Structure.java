package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;

/**
 * What the plant swaps for a fixed price. It sells its power at its own price under all of them.
 */
public enum Structure implements Labelled {
  /** No hedge. */
  MERCHANT,
  /** Pay-as-produced: the output at its own price. */
  PAP_BUSBAR,
  /** Pay-as-produced: the output at the hub price. */
  PAP_HUB,
  /** The same MW in every hour at the hub price. */
  SWAP_BASELOAD,
  /** MW by month and hour, or else the planned peak and off-peak MW, at the hub price. */
  SWAP_SHAPED,
  /** For a premium, each month's output earns at least the strike at the hub. */
  FLOOR,
  /** A floor that is paid for by giving up each month's hub earnings above a cap. */
  COLLAR,
  /**
   * The plant's possible output at the hub price, swapped for a fixed sum: the strike times the
   * expected output.
   */
  PROXY_REVENUE_SWAP,
  /** The same MW in every peak hour at the hub price. */
  SWAP_PEAK;

  /** Whether the volume is agreed in advance. */
  public boolean isSwap() {
    return this == SWAP_BASELOAD || this == SWAP_SHAPED || this == SWAP_PEAK;
  }

  public boolean isOption() {
    return this == FLOOR || this == COLLAR;
  }

  /** Its name in a sentence. */
  @Override
  public String words() {
    return switch (this) {
      case MERCHANT -> "merchant";
      case PAP_BUSBAR -> "busbar pay-as-produced";
      case PAP_HUB -> "hub pay-as-produced";
      case SWAP_BASELOAD -> "baseload swap";
      case SWAP_SHAPED -> "shaped swap";
      case SWAP_PEAK -> "peak swap";
      case FLOOR -> "floor";
      case COLLAR -> "collar";
      case PROXY_REVENUE_SWAP -> "proxy revenue swap";
    };
  }

  /** Who loses when prices are negative. */
  public enum Bearer implements Labelled {
    PLANT,
    BUYER,
    /**
     * The plant, until negative prices bring the month's earnings under the strike, and then the
     * buyer.
     */
    SHARED
  }

  /** Who bears negative prices at the place where the structure settles. */
  public Bearer negativeHours() {
    return switch (this) {
      case MERCHANT, SWAP_BASELOAD, SWAP_SHAPED, SWAP_PEAK -> Bearer.PLANT;
      case PAP_BUSBAR, PAP_HUB, PROXY_REVENUE_SWAP -> Bearer.BUYER;
      case FLOOR, COLLAR -> Bearer.SHARED;
    };
  }
}
