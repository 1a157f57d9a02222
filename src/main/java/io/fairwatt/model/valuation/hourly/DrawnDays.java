package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stand-ins that a month's simulations draw, and the volume on them. None of this depends on
 * the forwards, so several settlements can share it.
 */
final class DrawnDays {
  private final DeliveryMonth laidAt;
  private final SampledBlock[] standIns;

  /** By block and simulation, the index of the stand-in that is drawn. */
  private final int[][] choices;

  private final double[][] groupMwh = new double[HourGroup.COUNT][];
  private final double[][] deviationValues = new double[Product.COUNT][];
  private @Nullable PriceLadder ladder;

  private DrawnDays(DeliveryMonth laidAt, SampledBlock[] standIns, int[][] choices) {
    this.laidAt = laidAt;
    this.standIns = standIns;
    this.choices = choices;
    Arrays.setAll(groupMwh, group -> total(standIn -> standIn.mwh(HourGroup.values()[group])));
  }

  static DrawnDays of(DeliveryMonth month, MonthDraws draws) {
    int[][] choices = new int[month.blocks().size()][];
    List<SampledBlock> laid = new ArrayList<>();
    for (int b = 0; b < choices.length; b++) {
      Block block = month.blocks().get(b);
      choices[b] = month.choices(block, draws);
      for (int s = 0; s < draws.count(); s++) {
        choices[b][s] += laid.size();
      }
      IntStream.range(0, block.sources().length)
          .forEach(source -> laid.add(month.lay(block, source)));
    }
    return new DrawnDays(month, laid.toArray(SampledBlock[]::new), choices);
  }

  /** The same days and prices, with a strip's volume in place of the output. */
  DrawnDays carrying(Strip strip) {
    List<SampledBlock> laid = new ArrayList<>();
    for (Block block : laidAt.blocks()) {
      for (int source = 0; source < block.sources().length; source++) {
        SampledBlock whole = standIns[laid.size()];
        laid.add(SampledBlock.of(strip.on(block, whole.mwh()), whole.groups(), whole.deviations()));
      }
    }
    return new DrawnDays(laidAt, laid.toArray(SampledBlock[]::new), choices);
  }

  /**
   * How much larger a product's deviations are at another month's forwards than as they lie here.
   */
  double rescale(DeliveryMonth month, Product product) {
    return month.scale(product) / laidAt.scale(product);
  }

  int blocks() {
    return choices.length;
  }

  SampledBlock drawn(int block, int simulation) {
    return standIns[choices[block][simulation]];
  }

  double[] mwh(HourGroup group) {
    return groupMwh[group.ordinal()];
  }

  /** By simulation, the volume times its deviations. */
  double[] deviationValue(Product product) {
    if (deviationValues[product.ordinal()] == null) {
      deviationValues[product.ordinal()] = total(standIn -> standIn.value(product));
    }
    return deviationValues[product.ordinal()];
  }

  /** See {@link PriceLadder#below}. False, with nothing set, where no hour is under a threshold. */
  boolean below(
      Product product, HourGroup group, double[] thresholds, double[] mwh, double[] value) {
    if (ladder == null) {
      ladder = new PriceLadder(standIns, thresholds.length);
    }
    boolean any = ladder.aim(product, group, thresholds);
    if (any) {
      ladder.below(thresholds, choices, mwh, value);
    }
    return any;
  }

  /** By simulation, the sum of a figure over the stand-ins that it draws. */
  double[] total(ToDoubleFunction<SampledBlock> figure) {
    double[] total = new double[choices[0].length];
    double[] byStandIn = Arrays.stream(standIns).mapToDouble(figure).toArray();
    for (int[] ofBlock : choices) {
      for (int s = 0; s < ofBlock.length; s++) {
        total[s] += byStandIn[ofBlock[s]];
      }
    }
    return total;
  }
}
