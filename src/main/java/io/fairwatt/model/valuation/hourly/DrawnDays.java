package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sampled blocks that a month's simulations draw, and the volume on them. None of this depends
 * on the simulations' price factors, so several settlements can share it.
 */
final class DrawnDays {
  private final MarketMonth market;
  private final List<SampledBlock> outputSamples;
  private final List<SampledBlock> samples;

  /** By block and simulation, the index of the sample that is drawn. */
  private final int[][] choices;

  private final BlockPairs pairs;

  /** By simulation, the multiple of {@link SampledBlock#extraMwh}; null for a fixed volume. */
  private final double @Nullable [] extras;

  private final double[] zeros;
  private final double[] mwh;
  private final Map<Product, double[][]> layers = new EnumMap<>(Product.class);
  private int @Nullable [][] drawers;

  private DrawnDays(
      MarketMonth market,
      List<SampledBlock> outputSamples,
      List<SampledBlock> samples,
      int[][] choices,
      BlockPairs pairs,
      double @Nullable [] extras) {
    this.market = market;
    this.outputSamples = outputSamples;
    this.samples = samples;
    this.choices = choices;
    this.pairs = pairs;
    this.extras = extras;
    zeros = new double[choices[0].length];
    mwh =
        total(
            samples.stream().mapToDouble(sampled -> Vectors.sum(sampled.mwh())).toArray(),
            samples.stream().mapToDouble(sampled -> Vectors.sum(sampled.extraMwh())).toArray());
  }

  static DrawnDays of(SampledMonth month, MonthDraws draws) {
    HubCalendar calendar = month.market().calendar();
    double[] chances = month.market().forwards().stormChances();
    List<SampledBlock> samples = month.samples();
    int ordinary = samples.size() / (1 + chances.length);
    int[][] sources = calendar.choices(draws.first(), draws.count());
    int[] storms = calendar.storms(chances, draws.first(), draws.count());
    int[][] choices = new int[sources.length][storms.length];
    int first = 0;
    for (int b = 0; b < choices.length; b++) {
      for (int s = 0; s < storms.length; s++) {
        choices[b][s] = first + sources[b][s] + ordinary * (1 + storms[s]);
      }
      first += calendar.blocks().get(b).sources().length;
    }
    return new DrawnDays(
        month.market(),
        samples,
        samples,
        choices,
        new BlockPairs(choices, samples.size()),
        month.extras(draws));
  }

  /** The same days and prices, with a strip's volume in place of the output. */
  DrawnDays carrying(Strip strip) {
    return new DrawnDays(
        market,
        outputSamples,
        samples.stream().map(sampled -> sampled.carrying(strip)).toList(),
        choices,
        pairs,
        strip.isFixed() ? null : extras);
  }

  /** Whether the volume is fixed MW, and not the plant's output. */
  boolean isFixed() {
    return extras == null;
  }

  /** The samples with the plant's whole output: the ordinary ones, and then each storm's. */
  List<SampledBlock> outputSamples() {
    return outputSamples;
  }

  /** The same with this volume. */
  List<SampledBlock> samples() {
    return samples;
  }

  /** By simulation, the volume. */
  double[] mwh() {
    return mwh;
  }

  /** By simulation, the multiple of {@link SampledBlock#extraMwh}. */
  double[] extras() {
    return extras == null ? zeros : extras;
  }

  /** By layer and then simulation, the volume times a series' sampled prices. */
  double[][] layers(Product series) {
    return layers.computeIfAbsent(
        series,
        unused -> {
          double[] knees = market.knees(SampledMonth.auction(series));
          double[][] ofMwh = byLayer(sampled -> sampled.layers(series, knees));
          double[][] ofExtra =
              isFixed()
                  ? ofMwh
                  : byLayer(
                      sampled ->
                          Layers.sums(
                              sampled.prices(series), sampled.extraMwh(), sampled.groups(), knees));
          return IntStream.range(0, Layers.COUNT)
              .mapToObj(layer -> total(ofMwh[layer], ofExtra[layer]))
              .toArray(double[][]::new);
        });
  }

  /** The simulations that draw a sample. */
  int[] drawers(int sample) {
    if (drawers == null) {
      int[] counts = new int[samples.size()];
      for (int[] ofBlock : choices) {
        for (int choice : ofBlock) {
          counts[choice]++;
        }
      }
      drawers = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
      for (int[] ofBlock : choices) {
        for (int s = ofBlock.length - 1; s >= 0; s--) {
          drawers[ofBlock[s]][--counts[ofBlock[s]]] = s;
        }
      }
    }
    return drawers[sample];
  }

  /**
   * By simulation, the sum of a figure over the samples that it draws. It must not be changed.
   *
   * @param ofMwh by sample, the figure for its volume
   * @param ofExtra the same for its {@link SampledBlock#extraMwh}
   */
  double[] total(double[] ofMwh, double[] ofExtra) {
    for (double figure : ofMwh) {
      if (figure != 0) {
        return extras == null ? pairs.total(ofMwh) : pairs.total(ofMwh, extras, ofExtra);
      }
    }
    return zeros;
  }

  /** The samples' sums, by layer and then sample. */
  private double[][] byLayer(Function<SampledBlock, double[]> layersOf) {
    double[][] sums = new double[Layers.COUNT][samples.size()];
    for (int i = 0; i < samples.size(); i++) {
      double[] ofSample = layersOf.apply(samples.get(i));
      for (int layer = 0; layer < Layers.COUNT; layer++) {
        sums[layer][i] = ofSample[layer];
      }
    }
    return sums;
  }
}
