package io.fairwatt.model.market;

import static java.util.Comparator.comparingDouble;

import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * Gives a typical year's output the weather behind a history's prices. A typical year does not know
 * that prices fall when the wind blows, and so overstates what a wind farm earns.
 *
 * <p>Within each month and hour of the day, the output's own values are dealt out anew by a score.
 * The score mixes the output's own rank with the rank of the prices around that hour. Both change
 * slowly, so calm and windy spells stay whole, and every month keeps its energy.
 */
public final class WeatherMatch {
  /** Prices are averaged over so many hours to each side, so that a spike does not cut a spell. */
  private static final int REACH_HOURS = 12;

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private WeatherMatch() {}

  /**
   * The history with its output dealt out anew. A month depends on no other.
   *
   * @param correlation between the normal scores of output and of the hub's price, which is the
   *     day-ahead one in a month that has it
   */
  public static History of(History history, double correlation) {
    double[][] values = history.values().clone();
    double[] mwh = history.series(Quantity.GEN).clone();
    values[Quantity.GEN.ordinal()] = mwh;
    int[] starts = history.monthStarts();
    for (int m = 0; m + 1 < starts.length; m++) {
      int[] dayAhead = known(history, Quantity.DA_HUB, starts[m], starts[m + 1]);
      int[] realTime = known(history, Quantity.RT_HUB, starts[m], starts[m + 1]);
      boolean useDayAhead = 2 * dayAhead.length >= realTime.length;
      deal(
          mwh,
          history.series(useDayAhead ? Quantity.DA_HUB : Quantity.RT_HUB),
          useDayAhead ? dayAhead : realTime,
          history.epochHours(),
          correlation);
    }
    return history.with(values);
  }

  private static int[] known(History history, Quantity hub, int from, int to) {
    return IntStream.range(from, to)
        .filter(i -> !Double.isNaN(history.series(hub)[i] + history.series(Quantity.GEN)[i]))
        .toArray();
  }

  /** Deals one month's output, in place. */
  private static void deal(
      double[] allMwh, double[] allPrices, int[] positions, int[] epochHours, double correlation) {
    // By the hour of UTC, which the sun keeps when the clocks change.
    List<int[]> cells =
        IntStream.range(0, 24)
            .mapToObj(
                hour ->
                    IntStream.range(0, positions.length)
                        .filter(i -> Math.floorMod(epochHours[positions[i]], 24) == hour)
                        .toArray())
            .filter(cell -> cell.length > 0)
            .toList();
    double[] mwh = pick(allMwh, positions);
    double[] scores =
        mixed(scores(mwh, cells), scores(pick(allPrices, positions), cells), correlation);
    for (int[] cell : cells) {
      double[] ascending = pick(mwh, cell);
      Arrays.sort(ascending);
      int[] byScore =
          IntStream.of(cell)
              .boxed()
              .sorted(comparingDouble(i -> scores[i]))
              .mapToInt(i -> i)
              .toArray();
      for (int rank = 0; rank < cell.length; rank++) {
        allMwh[positions[byScore[rank]]] = ascending[rank];
      }
    }
  }

  /** The output's scores, moved just so far that they have this correlation with the prices'. */
  private static double[] mixed(double[] output, double[] prices, double correlation) {
    double[] smooth = new double[prices.length];
    Arrays.setAll(
        smooth,
        i ->
            Vectors.mean(
                Arrays.copyOfRange(
                    prices,
                    Math.max(0, i - REACH_HOURS),
                    Math.min(prices.length, i + REACH_HOURS + 1))));
    double byChance = Statistics.correlation(output, smooth);
    double wanted = Math.max(-1, Math.min(1, correlation / Statistics.correlation(smooth, prices)));
    if (!(Math.abs(byChance) < 1) || Double.isNaN(wanted)) {
      return output;
    }
    double own = Math.sqrt((1 - wanted * wanted) / (1 - byChance * byChance));
    double[] mixed = new double[output.length];
    Vectors.add(mixed, own / Statistics.standardDeviation(output), output);
    Vectors.add(mixed, (wanted - own * byChance) / Statistics.standardDeviation(smooth), smooth);
    return mixed;
  }

  /** Each value's rank within its cell, as a quantile of the standard normal distribution. */
  private static double[] scores(double[] values, List<int[]> cells) {
    double[] scores = new double[values.length];
    for (int[] cell : cells) {
      double[] ranks = new NaturalRanking().rank(pick(values, cell));
      for (int i = 0; i < cell.length; i++) {
        scores[cell[i]] = NORMAL.inverseCumulativeProbability((ranks[i] - 0.5) / cell.length);
      }
    }
    return scores;
  }

  private static double[] pick(double[] values, int[] positions) {
    return IntStream.of(positions).mapToDouble(i -> values[i]).toArray();
  }
}
