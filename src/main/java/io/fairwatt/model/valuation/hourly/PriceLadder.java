package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.util.Arrays;

/**
 * Finds what falls under each simulation's threshold, among one group's hours at one product's
 * prices. Each sampled block's hours are ordered and summed once, so no simulation visits them
 * again. An instance reuses its buffers, and is not thread-safe.
 */
final class PriceLadder {
  /** The thresholds' range is cut into so many bins, which tell where to start looking. */
  private static final int BINS = 128;

  /** A rung is an hour's deviation, then the energy and its value in the hours below it. */
  private static final int RUNG = 3;

  private final SampledBlock[] sampledBlocks;
  private final double[] rungs;
  private final int[] starts;
  private final int[] bins;
  private double lowest;
  private double highest;
  private double binsPerUnit;

  PriceLadder(SampledBlock[] sampledBlocks, int simulations) {
    bins = new int[simulations];
    this.sampledBlocks = sampledBlocks;
    rungs =
        new double
            [RUNG
                * Arrays.stream(sampledBlocks).mapToInt(sampled -> sampled.mwh().length + 1).sum()];
    starts = new int[BINS * sampledBlocks.length];
  }

  /**
   * Orders a group's hours for these thresholds on the deviation, and tells whether any is under
   * one.
   */
  boolean prepare(Product product, HourGroup group, double[] thresholds) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double threshold : thresholds) {
      low = threshold < low ? threshold : low;
      high = threshold > high ? threshold : high;
    }
    lowest = low;
    highest = high;
    binsPerUnit = (BINS - 1) / Math.max(high - low, 1e-9);
    int end = 0;
    for (int source = 0; source < sampledBlocks.length; source++) {
      end = build(sampledBlocks[source], product, group, source, end);
    }
    return end > RUNG * sampledBlocks.length;
  }

  /**
   * Sets the energy strictly under each threshold, and adds that energy times its deviation.
   *
   * @param choices by block and simulation, the sampled block that is drawn
   */
  void below(double[] thresholds, int[][] choices, double[] mwh, double[] value) {
    for (int s = 0; s < thresholds.length; s++) {
      bins[s] = bin(thresholds[s]);
      mwh[s] = 0;
    }
    for (int[] ofBlock : choices) {
      addBelow(thresholds, ofBlock, mwh, value);
    }
  }

  private void addBelow(double[] thresholds, int[] choices, double[] mwh, double[] value) {
    for (int s = 0; s < thresholds.length; s++) {
      int at = starts[BINS * choices[s] + bins[s]];
      // Most bins hold no hour or one, so a step without a branch nearly always suffices.
      at += RUNG & (int) (Double.doubleToRawLongBits(rungs[at] - thresholds[s] + 0.0) >> 63);
      if (rungs[at] < thresholds[s]) {
        at = climb(at, thresholds[s]);
      }
      mwh[s] += rungs[at + 1];
      value[s] += rungs[at + 2];
    }
  }

  private int climb(int from, double threshold) {
    int at = from;
    while (rungs[at] < threshold) {
      at += RUNG;
    }
    return at;
  }

  /** Writes one sampled block's rungs from a position on, and gives the position after them. */
  private int build(SampledBlock sampled, Product product, HourGroup group, int source, int from) {
    double[] deviations = sampled.deviations()[product.ordinal()];
    int top = from;
    for (int h : sampled.producing()[group.ordinal()]) {
      double deviation = deviations[h];
      if (deviation < highest) {
        // An insertion sort: few hours are this low, and they are sorted as they are found.
        int at = top;
        for (; at > from && rungs[at - RUNG] > deviation; at -= RUNG) {
          rungs[at] = rungs[at - RUNG];
          rungs[at + 1] = rungs[at - RUNG + 1];
        }
        rungs[at] = deviation;
        rungs[at + 1] = sampled.mwh()[h];
        top += RUNG;
      }
    }
    double mwh = 0;
    double value = 0;
    int filled = BINS * source;
    for (int at = from; at < top; at += RUNG) {
      double hourMwh = rungs[at + 1];
      rungs[at + 1] = mwh;
      rungs[at + 2] = value;
      mwh += hourMwh;
      value += hourMwh * rungs[at];
      for (int last = BINS * source + (rungs[at] < lowest ? -1 : bin(rungs[at]));
          filled <= last;
          filled++) {
        starts[filled] = at;
      }
    }
    Arrays.fill(starts, filled, BINS * (source + 1), top);
    rungs[top] = Double.POSITIVE_INFINITY;
    rungs[top + 1] = mwh;
    rungs[top + 2] = value;
    return top + RUNG;
  }

  private int bin(double deviation) {
    return (int) ((deviation - lowest) * binsPerUnit);
  }
}
