package io.fairwatt.model.option.power;

import io.fairwatt.model.risk.RandomStreams;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * The extra margin that the electrolyser earns because it starts in a given hourly state, and not a
 * random one. Both sets of paths share their shocks until they have merged, so the difference has
 * little noise.
 *
 * @param gains for each pair of {@link #SCORES}, the price score varying fastest
 */
public record HeadStart(double years, double[] gains) implements Serializable {
  public static final List<Double> SCORES = List.of(-3.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0);

  /** A departure has shrunk to under 1% after this many reversion times. */
  private static final double MERGED = 5;

  /** Simulates a start in the year from {@code years} on, at hours spread over its seasons. */
  public static HeadStart simulate(
      MarketSimulation simulation, double years, double strike, int paths) {
    PowerMarket market = simulation.market();
    HourlyState hourly = new HourlyState(market);
    Shocks shocks = new Shocks(market);
    double slowestHours =
        market.factors().stream().mapToDouble(Factor::reversionHours).max().orElseThrow();
    int steps =
        (int)
            Math.ceil(
                Math.min(MERGED * slowestHours, PowerMarket.HOURS_PER_YEAR)
                    * market.stepsPerHour());
    int side = SCORES.size();
    double[] gains = new double[side * side];
    for (int path = 0; path < paths; path++) {
      RandomStreams streams = simulation.streams().child("head start").child(path);
      NormalizedGaussianSampler normal = streams.normal();
      double firstHour =
          (years + streams.child("hour").uniform().nextDouble()) * PowerMarket.HOURS_PER_YEAR;
      double other = normal.sample();
      double[] usual = hourly.departures(normal.sample(), normal.sample(), other);
      double[][] states = new double[gains.length][];
      Arrays.setAll(
          states, i -> hourly.departures(SCORES.get(i % side), SCORES.get(i / side), other));
      for (int step = 0; step < steps; step++) {
        PowerMarket.Moment moment = market.at(firstHour + step * market.stepHours());
        double first = normal.sample();
        double second = normal.sample();
        double third = normal.sample();
        double usualRate = gainRate(moment, usual, simulation.intakeMw(), strike);
        shocks.advance(usual, first, second, third);
        for (int i = 0; i < gains.length; i++) {
          gains[i] +=
              (gainRate(moment, states[i], simulation.intakeMw(), strike) - usualRate)
                  * market.stepHours()
                  / paths;
          shocks.advance(states[i], first, second, third);
        }
      }
    }
    return new HeadStart(years, gains);
  }

  /** The gain at any scores: bilinear between the simulated ones, and constant beyond them. */
  public double gain(double priceScore, double windScore) {
    int side = SCORES.size();
    double x = Math.max(0, Math.min(side - 1, priceScore - SCORES.get(0)));
    double y = Math.max(0, Math.min(side - 1, windScore - SCORES.get(0)));
    int column = Math.min(side - 2, (int) x);
    int row = Math.min(side - 2, (int) y);
    int corner = row * side + column;
    double lower = gains[corner] + (x - column) * (gains[corner + 1] - gains[corner]);
    double upper =
        gains[corner + side] + (x - column) * (gains[corner + side + 1] - gains[corner + side]);
    return lower + (y - row) * (upper - lower);
  }

  private static double gainRate(
      PowerMarket.Moment moment, double[] departures, double intakeMw, double strike) {
    return Math.min(intakeMw, moment.productionMw(departures))
        * Math.max(0, strike - moment.price(departures));
  }
}
