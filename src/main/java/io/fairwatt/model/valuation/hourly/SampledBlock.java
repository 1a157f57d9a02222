package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import java.util.function.Function;

/**
 * A run of historical days copied onto a {@link Block}'s hours, at the month's forwards. A series'
 * prices are worked out when they are first asked for, since most commands need only one or two.
 */
final class SampledBlock {
  private final Block block;
  private final double[] mwh;
  private final double[] extraMwh;
  private final byte[] groups;
  private final Function<Product, double[]> restate;
  private final double[][] prices = new double[SampledMonth.SERIES.size()][];
  private final double[][] layers = new double[prices.length][];

  SampledBlock(
      Block block,
      double[] mwh,
      double[] extraMwh,
      byte[] groups,
      Function<Product, double[]> restate) {
    this.block = block;
    this.mwh = mwh;
    this.extraMwh = extraMwh;
    this.groups = groups;
    this.restate = restate;
  }

  Block block() {
    return block;
  }

  /** Generation after degradation, or a strip's volume. */
  double[] mwh() {
    return mwh;
  }

  /** What is added to that in a year with twice the expected output. */
  double[] extraMwh() {
    return extraMwh;
  }

  /** Each hour's {@link HourGroup}. */
  byte[] groups() {
    return groups;
  }

  /** In $/MWh, for a product that is no blend. */
  double[] prices(Product series) {
    if (prices[series.ordinal()] == null) {
      prices[series.ordinal()] = restate.apply(series);
    }
    return prices[series.ordinal()];
  }

  /** The {@link Layers} of the volume at those prices. A series always has the same knees. */
  double[] layers(Product series, double[] knees) {
    if (layers[series.ordinal()] == null) {
      layers[series.ordinal()] = Layers.sums(prices(series), mwh, groups, knees);
    }
    return layers[series.ordinal()];
  }

  /** The same hours with a strip's volume in place of the output. */
  SampledBlock carrying(Strip strip) {
    return new SampledBlock(
        block,
        strip.on(block, mwh),
        strip.isFixed() ? new double[mwh.length] : strip.on(block, extraMwh),
        groups,
        this::prices);
  }
}
