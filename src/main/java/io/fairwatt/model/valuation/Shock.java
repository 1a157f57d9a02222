package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** One changed assumption. Shocked runs reuse the base run's random numbers. */
public enum Shock implements Labelled {
  BASE(0),
  FORWARDS_DOWN(-0.1),
  FORWARDS_UP(0.1),
  BASIS_DOWN(-0.25),
  BASIS_UP(0.25),
  VOLUME_DOWN(-0.1),
  VOLUME_UP(0.1),
  DISCOUNT_RATE_DOWN(-0.01),
  DISCOUNT_RATE_UP(0.01),
  VOLATILITY_DOWN(-0.25),
  VOLATILITY_UP(0.25);

  private final double size;

  Shock(double size) {
    this.size = size;
  }

  /** A relative change, except for the discount rate, to which it is added. */
  public double size() {
    return size;
  }

  public double forwardFactor() {
    return 1 + sizeIf(FORWARDS_DOWN, FORWARDS_UP);
  }

  public double basisFactor() {
    return 1 + sizeIf(BASIS_DOWN, BASIS_UP);
  }

  public double volumeFactor() {
    return 1 + sizeIf(VOLUME_DOWN, VOLUME_UP);
  }

  public double volatilityFactor() {
    return 1 + sizeIf(VOLATILITY_DOWN, VOLATILITY_UP);
  }

  public double discountRateShift() {
    return sizeIf(DISCOUNT_RATE_DOWN, DISCOUNT_RATE_UP);
  }

  /** The shock whose unit prices this one has: volume cancels out of a price per MWh. */
  public Shock pricedAs() {
    return this == VOLUME_DOWN || this == VOLUME_UP ? BASE : this;
  }

  private double sizeIf(Shock down, Shock up) {
    return this == down || this == up ? size : 0;
  }
}
