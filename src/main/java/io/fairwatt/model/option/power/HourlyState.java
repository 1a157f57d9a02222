package io.fairwatt.model.option.power;

import io.fairwatt.model.option.stopping.Diffusion;
import java.util.List;

/**
 * Today's price and production as two independent scores: the part of the price that the farm's
 * wind does not explain, and that wind. Supply and demand move the price together, so they are
 * projected on the direction in which it rises fastest.
 */
public final class HourlyState {
  private final PowerMarket market;
  private final Shocks shocks;
  private final double supplyWeight;
  private final double demandWeight;

  public HourlyState(PowerMarket market) {
    this.market = market;
    shocks = new Shocks(market);
    PowerMarket.Moment today = market.typical(0);
    double bySupply =
        today.price(shocks.departures(0, 1, 0)) - today.price(shocks.departures(0, -1, 0));
    double byDemand =
        today.price(shocks.departures(0, 0, 1)) - today.price(shocks.departures(0, 0, -1));
    double length = Math.hypot(bySupply, byDemand);
    supplyWeight = length > 0 ? bySupply / length : 0;
    demandWeight = length > 0 ? byDemand / length : 1;
  }

  /** The price score and the wind score, with time in years. */
  public List<Diffusion> diffusions() {
    double priceRate =
        supplyWeight * supplyWeight / market.supply().reversionHours()
            + demandWeight * demandWeight / market.demand().reversionHours();
    return List.of(
        Diffusion.standardScore(priceRate * PowerMarket.HOURS_PER_YEAR),
        Diffusion.standardScore(PowerMarket.HOURS_PER_YEAR / market.wind().reversionHours()));
  }

  /** The price that the scores stand for in an average hour of a year. */
  public double price(double years, double priceScore, double windScore) {
    return market.typical(years).price(departures(priceScore, windScore, 0));
  }

  public double productionMw(double years, double windScore) {
    return market.typical(years).productionMw(departures(0, windScore, 0));
  }

  /**
   * The departures of wind, supply and demand at these scores.
   *
   * @param otherScore the mix of supply and demand that leaves the price where it is
   */
  double[] departures(double priceScore, double windScore, double otherScore) {
    return shocks.departures(
        windScore,
        supplyWeight * priceScore - demandWeight * otherScore,
        demandWeight * priceScore + supplyWeight * otherScore);
  }
}
