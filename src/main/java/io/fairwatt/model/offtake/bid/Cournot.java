package io.fairwatt.model.offtake.bid;

import java.io.Serializable;

/**
 * A day-ahead market of one wind farm, whose power is free, and one conventional plant. The price
 * is {@code intercept - slope * (total MW)}.
 *
 * @param intercept the price at which demand vanishes, in $/MWh
 * @param slope the fall in price for each MW, positive
 * @param cost the conventional plant's marginal cost, in $/MWh
 */
public record Cournot(
    double windLimitMw, double conventionalLimitMw, double intercept, double slope, double cost)
    implements Serializable {

  /** The outputs from which neither gains by moving, and the hour's money in $. */
  public record Equilibrium(
      double windMw,
      double conventionalMw,
      double price,
      double conventionalCost,
      double windProfit,
      double conventionalProfit) {}

  /**
   * Each best response moves by at most half of the rival's move, so alternating them contracts by
   * a quarter a round to the one equilibrium; 64 rounds pass the precision of a double.
   */
  public Equilibrium equilibrium() {
    double wind = 0;
    double conventional = 0;
    for (int round = 0; round < 64; round++) {
      wind = bestResponse(conventional, 0, windLimitMw);
      conventional = bestResponse(wind, cost, conventionalLimitMw);
    }
    double price = intercept - slope * (wind + conventional);
    return new Equilibrium(
        wind,
        conventional,
        price,
        cost * conventional,
        price * wind,
        (price - cost) * conventional);
  }

  private double bestResponse(double rivalMw, double marginalCost, double limitMw) {
    return Math.max(0, Math.min(limitMw, ((intercept - marginalCost) / slope - rivalMw) / 2));
  }
}
