package io.fairwatt.model.option.power;

import java.util.Arrays;
import java.util.List;

/** Moves the departures of wind, supply and demand through time. */
final class Shocks {
  private final List<Factor> factors;
  private final double[][] loadings;
  private final Factor.FactorStep[] steps;

  Shocks(PowerMarket market) {
    factors = market.factors();
    loadings = market.correlations().loadings();
    steps =
        factors.stream()
            .map(factor -> factor.step(market.stepHours()))
            .toArray(Factor.FactorStep[]::new);
  }

  /** The departures at three independent standard scores, of which the first is the wind's. */
  double[] departures(double first, double second, double third) {
    double[] departures = new double[3];
    Arrays.setAll(departures, i -> factors.get(i).departure(mixed(i, first, second, third)));
    return departures;
  }

  void advance(double[] departures, double first, double second, double third) {
    for (int i = 0; i < 3; i++) {
      departures[i] = steps[i].next(departures[i], mixed(i, first, second, third));
    }
  }

  private double mixed(int factor, double first, double second, double third) {
    double[] row = loadings[factor];
    return row[0] * first + row[1] * second + row[2] * third;
  }
}
