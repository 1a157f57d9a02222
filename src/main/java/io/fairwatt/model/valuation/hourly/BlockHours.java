package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;

/** A block's hourly output and prices in one simulation. Prices are in $/MWh. */
public final class BlockHours {
  private final DeliveryMonth month;
  private final SampledBlock sampled;
  private final double[] mwh;
  private final Function<Product, PriceFactors> factors;
  private final Map<Product, double[]> prices = new EnumMap<>(Product.class);
  private final Map<Product, double[]> salePrices = new EnumMap<>(Product.class);

  /** The factors are by series, for this simulation alone. */
  BlockHours(
      DeliveryMonth month,
      SampledBlock sampled,
      double extra,
      Function<Product, PriceFactors> factors) {
    this.month = month;
    this.sampled = sampled;
    this.factors = factors;
    mwh = sampled.mwh().clone();
    Vectors.add(mwh, extra, sampled.extraMwh());
  }

  public Block block() {
    return sampled.block();
  }

  /** What the plant could generate. */
  public double[] mwh() {
    return mwh;
  }

  /**
   * The market's prices, which are the same for all at the hub or node. The plant stops by them.
   */
  public double[] price(Product product) {
    return prices.computeIfAbsent(product, unused -> blended(product, false));
  }

  /** The prices at which the plant's output sells: the market's, with its own capture rate. */
  public double[] salePrice(Product product) {
    return salePrices.computeIfAbsent(product, unused -> blended(product, true));
  }

  private double[] blended(Product product, boolean sold) {
    double[] blend = Vectors.filled(mwh.length, sold ? month.basisShift(product) : 0);
    for (DeliveryMonth.Part part : month.parts(product)) {
      PriceFactors moves = factors.apply(part.series());
      double[] series = sampled.prices(part.series());
      for (int h = 0; h < blend.length; h++) {
        int group = sampled.groups()[h];
        blend[h] +=
            part.share()
                * (sold ? moves.salePrice(series[h], group, 0) : moves.price(series[h], group, 0));
      }
    }
    return blend;
  }
}
