package io.fairwatt.model.valuation.hourly;

import java.util.stream.IntStream;

/**
 * Sums a figure over the samples that each simulation draws. The simulations far outnumber the
 * pairs of samples that two blocks can draw, so each pair is summed once, and a simulation looks up
 * half as many figures.
 */
final class BlockPairs {
  /** By pair of blocks and then simulation, the index of the pair of samples that is drawn. */
  private final int[][] choices;

  /** For each of those its two samples, or -1 where there is no block. Index zero has none. */
  private final int[] firsts;

  private final int[] seconds;

  /** The choices are by block and simulation, each the index of one of so many samples. */
  BlockPairs(int[][] byBlock, int samples) {
    int simulations = byBlock[0].length;
    // A month usually has four blocks, so pairs are summed two at a time.
    choices = new int[(byBlock.length + 3) / 4 * 2][simulations];
    int[] indices = new int[samples * (samples + 1)];
    IntStream.Builder found = IntStream.builder();
    int count = 0;
    for (int b = 0; b < byBlock.length; b += 2) {
      for (int s = 0; s < simulations; s++) {
        int pair = byBlock[b][s] + (b + 1 < byBlock.length ? samples * (1 + byBlock[b + 1][s]) : 0);
        if (indices[pair] == 0) {
          indices[pair] = ++count;
          found.add(pair);
        }
        choices[b / 2][s] = indices[pair];
      }
    }
    int[] pairs = found.build().toArray();
    firsts =
        IntStream.concat(IntStream.of(-1), IntStream.of(pairs).map(pair -> pair % samples))
            .toArray();
    seconds =
        IntStream.concat(IntStream.of(-1), IntStream.of(pairs).map(pair -> pair / samples - 1))
            .toArray();
  }

  /** By simulation, the sum of a figure that is given by sample. */
  double[] total(double[] figures) {
    double[] total = new double[choices[0].length];
    double[] sums = byPair(figures);
    for (int pair = 0; pair < choices.length; pair += 2) {
      int[] one = choices[pair];
      int[] other = choices[pair + 1];
      for (int s = 0; s < total.length; s++) {
        total[s] += sums[one[s]] + sums[other[s]];
      }
    }
    return total;
  }

  /** The same, plus each simulation's multiple of a second figure. */
  double[] total(double[] figures, double[] multiples, double[] extraFigures) {
    double[] total = new double[choices[0].length];
    double[] sums = byPair(figures);
    double[] extras = byPair(extraFigures);
    for (int pair = 0; pair < choices.length; pair += 2) {
      int[] one = choices[pair];
      int[] other = choices[pair + 1];
      for (int s = 0; s < total.length; s++) {
        total[s] +=
            sums[one[s]] + sums[other[s]] + multiples[s] * (extras[one[s]] + extras[other[s]]);
      }
    }
    return total;
  }

  private double[] byPair(double[] figures) {
    double[] sums = new double[firsts.length];
    for (int pair = 1; pair < sums.length; pair++) {
      sums[pair] = figures[firsts[pair]] + (seconds[pair] < 0 ? 0 : figures[seconds[pair]]);
    }
    return sums;
  }
}
