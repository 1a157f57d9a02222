package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.Vectors;
import java.util.List;

/** One product's price in single hours of single simulations. */
record HourPrices(List<DeliveryMonth.Part> parts, List<PriceFactors> factors, double basisShift) {
  /** The market's price in one hour, in each of some simulations. */
  double[] market(SampledBlock sampled, int hour, int[] simulations) {
    return blended(sampled, hour, simulations, false);
  }

  /** The same for the plant's sales, with its own capture rate. */
  double[] sold(SampledBlock sampled, int hour, int[] simulations) {
    return blended(sampled, hour, simulations, true);
  }

  /** A bound under the market's price in all the simulations. */
  double lowest(SampledBlock sampled, int hour) {
    double bound = 0;
    for (int i = 0; i < parts.size(); i++) {
      DeliveryMonth.Part part = parts.get(i);
      bound +=
          part.share()
              * factors.get(i).lowest(sampled.prices(part.series())[hour], sampled.groups()[hour]);
    }
    return bound;
  }

  private double[] blended(SampledBlock sampled, int hour, int[] simulations, boolean sold) {
    double[] blend = Vectors.filled(simulations.length, sold ? basisShift : 0);
    int group = sampled.groups()[hour];
    for (int i = 0; i < parts.size(); i++) {
      double share = parts.get(i).share();
      double price = sampled.prices(parts.get(i).series())[hour];
      PriceFactors moves = factors.get(i);
      for (int s = 0; s < blend.length; s++) {
        blend[s] +=
            share
                * (sold
                    ? moves.salePrice(price, group, simulations[s])
                    : moves.price(price, group, simulations[s]));
      }
    }
    return blend;
  }
}
