package io.fairwatt.model.offtake.bid;

import io.fairwatt.model.Meaning;
import java.io.Serializable;

/**
 * A day-ahead market of one wind farm, whose power is free, and one conventional plant. The price
 * is {@code intercept - slope * (total MW)}.
 */
public record Cournot(
    @Meaning("The wind farm's capacity.") double windLimitMw,
    @Meaning("The conventional plant's capacity.") double conventionalLimitMw,
    @Meaning("The price when nothing is sold.") double intercept,
    @Meaning("The fall in price for each MW sold.") double slope,
    @Meaning("The conventional plant's cost per MWh.") double cost)
    implements Serializable {

  /** The outputs from which neither gains by moving, and the hour's money in $. */
  public record Equilibrium(
      @Meaning("What the wind farm sells.") double windMw,
      @Meaning("What the conventional plant sells.") double conventionalMw,
      @Meaning("What both sell.") double totalMw,
      @Meaning("The clearing price.") double price,
      @Meaning("The conventional plant's cost for the hour.") double conventionalCost,
      @Meaning("The wind farm's profit in the hour.") double windProfit,
      @Meaning("The conventional plant's profit in the hour.") double conventionalProfit) {}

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
        wind + conventional,
        price,
        cost * conventional,
        price * wind,
        (price - cost) * conventional);
  }

  private double bestResponse(double rivalMw, double marginalCost, double limitMw) {
    return Math.max(0, Math.min(limitMw, ((intercept - marginalCost) / slope - rivalMw) / 2));
  }
}
