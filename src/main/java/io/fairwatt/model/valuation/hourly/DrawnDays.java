package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sampled blocks that a month's simulations draw, and the volume on them. None of this depends
 * on the forwards, so several settlements can share it.
 */
final class DrawnDays {
  private final DeliveryMonth sampledMonth;
  private final SampledBlock[] sampledBlocks;

  /** By block and simulation, the index of the sampled block that is drawn. */
  private final int[][] choices;

  private final double[][] groupMwh = new double[HourGroup.COUNT][];
  private final double[][] deviationValues = new double[Product.COUNT][];
  private @Nullable PriceLadder ladder;

  private DrawnDays(DeliveryMonth sampledMonth, SampledBlock[] sampledBlocks, int[][] choices) {
    this.sampledMonth = sampledMonth;
    this.sampledBlocks = sampledBlocks;
    this.choices = choices;
    Arrays.setAll(groupMwh, group -> total(sampled -> sampled.mwh(HourGroup.values()[group])));
  }

  static DrawnDays of(DeliveryMonth month, MonthDraws draws) {
    int[][] choices = new int[month.blocks().size()][];
    List<SampledBlock> all = new ArrayList<>();
    for (int b = 0; b < choices.length; b++) {
      Block block = month.blocks().get(b);
      choices[b] = month.choices(block, draws);
      for (int s = 0; s < draws.count(); s++) {
        choices[b][s] += all.size();
      }
      IntStream.range(0, block.sources().length)
          .forEach(source -> all.add(month.sample(block, source)));
    }
    return new DrawnDays(month, all.toArray(SampledBlock[]::new), choices);
  }

  /** The same days and prices, with a strip's volume in place of the output. */
  DrawnDays carrying(Strip strip) {
    List<SampledBlock> all = new ArrayList<>();
    for (Block block : sampledMonth.blocks()) {
      for (int source = 0; source < block.sources().length; source++) {
        SampledBlock whole = sampledBlocks[all.size()];
        all.add(SampledBlock.of(strip.on(block, whole.mwh()), whole.groups(), whole.deviations()));
      }
    }
    return new DrawnDays(sampledMonth, all.toArray(SampledBlock[]::new), choices);
  }

  /** The factor on a product's deviations when the month is repriced to other forwards. */
  double rescale(DeliveryMonth month, Product product) {
    return month.scale(product) / sampledMonth.scale(product);
  }

  int blocks() {
    return choices.length;
  }

  SampledBlock drawn(int block, int simulation) {
    return sampledBlocks[choices[block][simulation]];
  }

  double[] mwh(HourGroup group) {
    return groupMwh[group.ordinal()];
  }

  /** By simulation, the volume times its deviations. */
  double[] deviationValue(Product product) {
    if (deviationValues[product.ordinal()] == null) {
      deviationValues[product.ordinal()] = total(sampled -> sampled.value(product));
    }
    return deviationValues[product.ordinal()];
  }

  /**
   * Sums the hours under each threshold, as {@link PriceLadder#below} does. Returns false, and sets
   * nothing, where there are none.
   */
  boolean below(
      Product product, HourGroup group, double[] thresholds, double[] mwh, double[] value) {
    if (ladder == null) {
      ladder = new PriceLadder(sampledBlocks, thresholds.length);
    }
    boolean any = ladder.prepare(product, group, thresholds);
    if (any) {
      ladder.below(thresholds, choices, mwh, value);
    }
    return any;
  }

  /** By simulation, the sum of a figure over the sampled blocks that it draws. */
  double[] total(ToDoubleFunction<SampledBlock> figure) {
    double[] total = new double[choices[0].length];
    double[] byBlock = Arrays.stream(sampledBlocks).mapToDouble(figure).toArray();
    for (int[] ofBlock : choices) {
      for (int s = 0; s < ofBlock.length; s++) {
        total[s] += byBlock[ofBlock[s]];
      }
    }
    return total;
  }
}
