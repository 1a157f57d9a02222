package io.fairwatt.model.valuation.pricing;

import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Descriptive statistics of a history. Those that its series cannot give are left out. */
public final class Diagnostics {
  /** One statistic. A metric that is a single number has only a mean, and NaN for the rest. */
  public record Metric(
      @Meaning(
              "What is measured, such as a price, a spread, basis, or how often prices are negative. The capacity factor is of the highest hour where no capacity is known.")
          String metric,
      @Meaning("The mean over the hours, or the statistic itself where it is one number.")
          double mean,
      double p10,
      double p50,
      double p90,
      double std) {}

  private final History history;
  private final List<Metric> metrics = new ArrayList<>();

  private Diagnostics(History history) {
    this.history = history;
  }

  /**
   * All statistics of a history. Without a nameplate capacity, the capacity factor is relative to
   * the highest hourly output.
   */
  public static List<Metric> of(Asset asset, History history) {
    Diagnostics all = new Diagnostics(history);
    double[] gen = history.series(Quantity.GEN);
    all.describe("da_rt_busbar_spread", all.difference(Quantity.DA_BUSBAR, Quantity.RT_BUSBAR));
    all.describe("da_rt_hub_spread", all.difference(Quantity.DA_HUB, Quantity.RT_HUB));
    for (Auction auction : Auction.values()) {
      String name = auction.name().toLowerCase(Locale.ROOT);
      double[] basis = all.difference(auction.busbar(), auction.hub());
      all.describe(name + "_basis", basis);
      all.single(name + "_basis_variance", Math.pow(Statistics.standardDeviation(basis), 2));
      all.describe("daily_" + name + "_peak_trough", all.dailyRange(history.series(auction.hub())));
    }
    for (Quantity quantity : Quantity.values()) {
      double[] values = Statistics.present(history.series(quantity));
      all.describe(quantity.label(), values);
      if (quantity != Quantity.GEN) {
        all.single(
            "corr_gen_" + quantity.label(), Statistics.correlation(gen, history.series(quantity)));
        all.single(
            "negative_price_frequency_" + quantity.label(),
            (double) Arrays.stream(values).filter(price -> price < 0).count() / values.length);
      }
    }
    Double capacity = asset.capacityMw();
    all.single(
        "capacity_factor",
        Statistics.mean(gen)
            / (capacity != null
                ? capacity
                : Arrays.stream(Statistics.present(gen)).max().orElse(Double.NaN)));
    return all.metrics;
  }

  /** The mean of each month and clock hour, in 12 rows of 24. */
  public static double[] byMonthAndHour(History history, Quantity quantity) {
    double[] sums = new double[12 * 24];
    int[] counts = new int[sums.length];
    int[] buckets = history.buckets();
    double[] values = history.series(quantity);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        int cell = buckets[i] / 2 * 24 + history.hoursEnding()[i] - 1;
        sums[cell] += values[i];
        counts[cell]++;
      }
    }
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
    return sums;
  }

  private void describe(String name, double[] values) {
    double[] present = Statistics.present(values);
    if (present.length > 0) {
      Sample sample = Sample.of(present);
      metrics.add(
          new Metric(
              name,
              sample.mean(),
              sample.quantile(0.1),
              sample.quantile(0.5),
              sample.quantile(0.9),
              sample.standardDeviation()));
    }
  }

  private void single(String name, double value) {
    if (Double.isFinite(value)) {
      metrics.add(new Metric(name, value, Double.NaN, Double.NaN, Double.NaN, Double.NaN));
    }
  }

  private double[] difference(Quantity left, Quantity right) {
    return Vectors.minus(history.series(left), history.series(right));
  }

  private double[] dailyRange(double[] prices) {
    DoubleStream.Builder ranges = DoubleStream.builder();
    for (int from = 0, to = 0; from < prices.length; from = to) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (; to < prices.length && history.epochDays()[to] == history.epochDays()[from]; to++) {
        // A missing price fails both comparisons.
        low = prices[to] < low ? prices[to] : low;
        high = prices[to] > high ? prices[to] : high;
      }
      ranges.add(low > high ? Double.NaN : high - low);
    }
    return ranges.build().toArray();
  }
}
