package io.fairwatt.model.option.power;

import io.fairwatt.model.risk.RandomStreams;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Simulates the market step by step. Memory holds the paths' present state and one year's totals.
 *
 * @param intakeMw the most that a consumer at the farm can take
 */
public record MarketSimulation(
    PowerMarket market, double intakeMw, int years, RandomStreams streams) implements Serializable {
  /**
   * The merit-order effect doubles the cost of a step, so only every 7th step computes it; 7
   * divides no daily cycle.
   */
  private static final int EFFECT_EVERY = 7;

  /**
   * The totals of each year over the paths from {@code firstPath} up to, but without, {@code
   * endPath}.
   */
  public List<YearTotals> run(int firstPath, int endPath) {
    Shocks shocks = new Shocks(market);
    List<Walker> walkers =
        IntStream.range(firstPath, endPath)
            .mapToObj(path -> streams.child(path).normal())
            .map(
                normal ->
                    new Walker(
                        normal,
                        shocks.departures(normal.sample(), normal.sample(), normal.sample())))
            .toList();
    return IntStream.range(0, years).mapToObj(year -> year(year, shocks, walkers)).toList();
  }

  private record Walker(NormalizedGaussianSampler normal, double[] departures) {}

  private YearTotals year(int year, Shocks shocks, List<Walker> walkers) {
    double stepHours = market.stepHours();
    double prices = 0;
    double effect = 0;
    long effectSamples = 0;
    double production = 0;
    double revenue = 0;
    double[] intakeMwh = new double[YearTotals.BINS];
    double[] intakeCost = new double[YearTotals.BINS];
    for (int step = 0; step < PowerMarket.HOURS_PER_YEAR * market.stepsPerHour(); step++) {
      PowerMarket.Moment moment =
          market.at((double) year * PowerMarket.HOURS_PER_YEAR + step * stepHours);
      for (Walker walker : walkers) {
        double[] departures = walker.departures();
        double price = moment.price(departures);
        double outputMw = moment.productionMw(departures);
        prices += price;
        production += outputMw;
        revenue += outputMw * price;
        int bin = YearTotals.bin(price, market.priceCap());
        double takenMwh = Math.min(outputMw, intakeMw) * stepHours;
        intakeMwh[bin] += takenMwh;
        intakeCost[bin] += takenMwh * price;
        if (step % EFFECT_EVERY == 0) {
          effect += moment.priceWithoutSupply(departures) - price;
          effectSamples++;
        }
        NormalizedGaussianSampler normal = walker.normal();
        shocks.advance(departures, normal.sample(), normal.sample(), normal.sample());
      }
    }
    double hours = (double) PowerMarket.HOURS_PER_YEAR * walkers.size();
    return new YearTotals(
        year,
        hours,
        prices * stepHours,
        effect / effectSamples * hours,
        production * stepHours,
        revenue * stepHours,
        intakeMwh,
        intakeCost);
  }
}
