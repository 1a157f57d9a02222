package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.RandomStreams;
import java.util.HashMap;
import java.util.Map;

/** Standard normal draws by simulation: one that lasts, and one for each calendar year. */
final class YearlyShocks {
  private static final int LASTING = 0;

  private final RandomStreams streams;
  private final int first;
  private final int count;
  private final Map<Integer, double[]> drawn = new HashMap<>();

  YearlyShocks(RandomStreams streams, int first, int count) {
    this.streams = streams;
    this.first = first;
    this.count = count;
  }

  /** The draws that the plants of one technology share in a market. */
  static RandomStreams ofFleet(long seed, Technology technology, Market market) {
    return RandomStreams.seeded(seed).child(technology.label()).child(market.name());
  }

  /** A risk's outcomes in a year that lies so many years after the history. */
  double[] of(YearlyRisks.Volatility risk, double yearsAhead, int year) {
    return sum(0, CaptureTrend.damped(yearsAhead) * risk.trend(), year, risk.year());
  }

  double[] sum(double mean, double lastingDeviation, int year, double yearDeviation) {
    double[] lasting = of(LASTING);
    double[] yearly = of(year);
    double[] sum = new double[count];
    for (int s = 0; s < count; s++) {
      sum[s] = mean + lastingDeviation * lasting[s] + yearDeviation * yearly[s];
    }
    return sum;
  }

  private double[] of(int year) {
    return drawn.computeIfAbsent(year, unused -> streams.child(year).normals(first, count));
  }
}
