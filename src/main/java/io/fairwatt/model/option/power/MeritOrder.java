package io.fairwatt.model.option.power;

import java.io.Serializable;

/** The price per MWh that clears demand against renewable supply and the conventional plants. */
public record MeritOrder(double alpha, double c1, double c2, double c3, double c4)
    implements Serializable {

  public double price(double supplyMw, double demandMw) {
    double scarcity = 1 + alpha * (demandMw - supplyMw) / c1;
    double steepPart = scarcity > 0 ? c3 * Math.exp(Math.log(scarcity) / alpha) : 0;
    return c2 * Math.atan(demandMw / (c1 + c4 * supplyMw)) + steepPart;
  }

  /**
   * The curve part of the way to another. c3 moves geometrically: it offsets a power whose exponent
   * is 1 / alpha, and a straight line would send prices far above both ends on the way.
   */
  public MeritOrder towards(MeritOrder end, double progress) {
    return new MeritOrder(
        alpha + progress * (end.alpha - alpha),
        c1 + progress * (end.c1 - c1),
        c2 + progress * (end.c2 - c2),
        Math.pow(c3, 1 - progress) * Math.pow(end.c3, progress),
        c4 + progress * (end.c4 - c4));
  }
}
