package io.fairwatt.model.offtake.ppa;

import java.io.Serializable;

/**
 * A contract for one settlement period. The buyer pays {@code price} for the quantity and {@code
 * excessPrice} for anything above it, in $/MWh; the seller makes up a shortfall at the spot price.
 */
public record PeriodTerms(double price, double quantityMwh, double excessPrice)
    implements Serializable {
  /** What the buyer pays the seller, in $. */
  public double payment(double deliveredMwh, double spot) {
    double over = deliveredMwh - quantityMwh;
    return price * quantityMwh + (over > 0 ? excessPrice : spot) * over;
  }
}
