package io.fairwatt.model.storage;

import io.fairwatt.model.risk.RandomStreams;
import java.time.ZoneId;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/**
 * Made-up nodal prices with the features that matter to a battery: morning and evening peaks,
 * summer spikes, and a midday dip that goes negative where solar is congested.
 */
public final class SyntheticPrices {
  private final Timeline timeline;
  private final RandomStreams streams;
  private final double[] system;
  private final double[] sunshine;

  public SyntheticPrices(Timeline timeline, ZoneId zone, RandomStreams streams) {
    this.timeline = timeline;
    this.streams = streams;
    system = new double[timeline.hours()];
    sunshine = new double[timeline.hours()];
    SolarProfile solar = SolarProfile.generic(zone);
    NormalizedGaussianSampler normal = streams.child("system").normal();
    for (int day = 0; day < timeline.days(); day++) {
      int month = timeline.calendarMonth(day);
      double summer = Math.max(0, Math.sin((month - 4.5) * Math.PI / 6));
      double tightness = Math.exp((0.6 + 0.7 * summer) * normal.sample());
      double clearness = Math.exp(0.5 * normal.sample());
      for (int hour = timeline.dayStart(day); hour < timeline.dayEnd(day); hour++) {
        int clock = timeline.clockHour(hour);
        double peaks =
            (45 + 50 * summer) * bump(clock - 18.5) + 25 * (1 - summer) * bump(clock - 7);
        system[hour] = 24 + tightness * peaks;
        sunshine[hour] = clearness * (1 - summer / 2) * solar.output(month, clock);
      }
    }
  }

  /**
   * Day-ahead prices in whole cents. They depend on the node's name, and not on which other nodes
   * are generated.
   */
  public double[] dayAhead(String node) {
    UniformRandomProvider traits = streams.child(node).child("traits").uniform();
    double scarcity = traits.nextDouble(0.8, 1.3);
    double congestion = 40 * Math.pow(traits.nextDouble(), 2);
    NormalizedGaussianSampler normal = streams.child(node).normal();
    double[] prices = new double[timeline.hours()];
    Arrays.setAll(
        prices,
        hour -> cents(scarcity * system[hour] - congestion * sunshine[hour] + 2 * normal.sample()));
    return prices;
  }

  /** The day-ahead prices with a surprise in each hour. */
  public double[] realTime(String node) {
    NormalizedGaussianSampler normal = streams.child(node).child("real time").normal();
    return Arrays.stream(dayAhead(node))
        .map(price -> cents(price * Math.exp(0.4 * normal.sample() - 0.08)))
        .toArray();
  }

  private static double bump(double hoursFromPeak) {
    return Math.exp(-hoursFromPeak * hoursFromPeak / 4);
  }

  private static double cents(double price) {
    return Math.rint(100 * price) / 100;
  }
}
