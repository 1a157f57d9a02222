package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * Finds the hours in which a product's price is under a floor, in each simulation. No simulation
 * moves a negative price or changes a sign, so most hours are under it in all simulations or in
 * none. Only the rest are visited simulation by simulation.
 */
final class StoppedHours {

  /**
   * One hour's prices in the simulations that draw its sample. Their factors are first copied side
   * by side, so that the loops run without branches or look-ups.
   */
  private static final class LayeredPrices {
    private final int[] simulations;
    private final IdentityHashMap<double[], double[]> copies = new IdentityHashMap<>();
    private final double[] market;
    private final double[] sold;

    LayeredPrices(int[] simulations) {
      this.simulations = simulations;
      market = new double[simulations.length];
      sold = new double[simulations.length];
    }

    /** Turns to an hour, and gives one where its price is under the floor and zero elsewhere. */
    double[] stops(StoppedHours product, SampledBlock sampled, int hour) {
      Arrays.fill(market, 0);
      Arrays.fill(sold, 0);
      add(product.first, product.firstFactors, sampled, hour);
      if (product.second.share() > 0) {
        add(product.second, product.secondFactors, sampled, hour);
      }
      double floor = product.floor;
      for (int i = 0; i < market.length; i++) {
        double margin = market[i] - floor;
        market[i] = (Math.abs(margin) - margin) / (2 * Math.abs(margin) + Double.MIN_NORMAL);
      }
      return market;
    }

    /** These simulations' values, out of those of all. */
    double[] of(double[] all) {
      double[] copy = copies.get(all);
      if (copy == null) {
        copy = new double[simulations.length];
        for (int i = 0; i < copy.length; i++) {
          copy[i] = all[simulations[i]];
        }
        copies.put(all, copy);
      }
      return copy;
    }

    private void add(
        DeliveryMonth.Part part, PriceFactors factors, SampledBlock sampled, int hour) {
      double price = sampled.prices(part.series())[hour];
      int group = sampled.groups()[hour];
      if (price <= 0 || group == HourGroup.STORM) {
        double fixed = part.share() * price;
        double[] losses = of(factors.losses());
        for (int i = 0; i < market.length; i++) {
          market[i] += fixed;
          sold[i] += fixed * losses[i];
        }
        return;
      }
      double low = Math.min(price, factors.knees()[HourGroup.period(group)]);
      addLayer(part.share() * low, of(factors.layers()[group]), of(factors.gains()));
      if (price > low) {
        addLayer(
            part.share() * (price - low),
            of(factors.layers()[Layers.high(group)]),
            of(factors.gains()));
      }
    }

    private void addLayer(double size, double[] factors, double[] gains) {
      for (int i = 0; i < market.length; i++) {
        market[i] += size * factors[i];
        sold[i] += size * factors[i] * gains[i];
      }
    }
  }

  private final DrawnDays days;
  private final double floor;

  // A product of one auction has that one twice, the second time with no share.
  private final DeliveryMonth.Part first;
  private final DeliveryMonth.Part second;
  private final PriceFactors firstFactors;
  private final PriceFactors secondFactors;

  /** The factors are by series. */
  StoppedHours(
      DrawnDays days,
      List<DeliveryMonth.Part> parts,
      Function<Product, PriceFactors> factors,
      double floor) {
    this.days = days;
    this.floor = floor;
    first = parts.get(0);
    second = parts.size() > 1 ? parts.get(1) : new DeliveryMonth.Part(first.series(), 0);
    firstFactors = factors.apply(first.series());
    secondFactors = factors.apply(second.series());
  }

  /** The volume in those hours, and what it would have earned. */
  Settlement.Sale lost() {
    int samples = days.samples().size();
    // For the hours that every simulation loses, by sample: the volume, each part's value at
    // negative prices, and the value in storms.
    double[][] ofMwh = new double[4][samples];
    double[][] ofExtra = new double[4][samples];
    Settlement.Sale lost =
        new Settlement.Sale(new double[days.mwh().length], new double[days.mwh().length]);
    for (int i = 0; i < samples; i++) {
      SampledBlock sampled = days.samples().get(i);
      int[] unsure = new int[sampled.mwh().length];
      int count = 0;
      for (int h : candidates(sampled)) {
        double one = first.share() * sampled.prices(first.series())[h];
        double other = second.share() * sampled.prices(second.series())[h];
        if (sampled.groups()[h] == HourGroup.STORM) {
          ofMwh[0][i] += sampled.mwh()[h];
          ofMwh[3][i] += sampled.mwh()[h] * (one + other);
        } else if (one <= 0 && other <= 0) {
          add(ofMwh, i, sampled.mwh()[h], one, other);
          add(ofExtra, i, sampled.extraMwh()[h], one, other);
        } else {
          unsure[count++] = h;
        }
      }
      if (count > 0) {
        visit(sampled, Arrays.copyOf(unsure, count), days.drawers(i), lost);
      }
    }
    double[][] totals = new double[ofMwh.length][];
    Arrays.setAll(totals, figure -> days.total(ofMwh[figure], ofExtra[figure]));
    for (int s = 0; s < lost.mwh().length; s++) {
      lost.mwh()[s] += totals[0][s];
      lost.revenue()[s] +=
          firstFactors.losses()[s] * totals[1][s]
              + secondFactors.losses()[s] * totals[2][s]
              + totals[3][s];
    }
    return lost;
  }

  /** By simulation, the volume in the hours in which all of these products are under the floor. */
  static double[] lostByAll(DrawnDays days, List<StoppedHours> products) {
    double[] lost = new double[days.mwh().length];
    for (int i = 0; i < days.samples().size(); i++) {
      SampledBlock sampled = days.samples().get(i);
      int[] simulations = days.drawers(i);
      LayeredPrices prices = new LayeredPrices(simulations);
      for (int h : products.get(0).candidates(sampled)) {
        double[] volumes = Vectors.filled(simulations.length, sampled.mwh()[h]);
        Vectors.add(volumes, sampled.extraMwh()[h], prices.of(days.extras()));
        for (StoppedHours product : products) {
          double[] stops = prices.stops(product, sampled, h);
          for (int s = 0; s < volumes.length; s++) {
            volumes[s] *= stops[s];
          }
        }
        for (int s = 0; s < volumes.length; s++) {
          lost[simulations[s]] += volumes[s];
        }
      }
    }
    return lost;
  }

  /** The hours with a volume that some simulation may lose. */
  private int[] candidates(SampledBlock sampled) {
    double[] one = sampled.prices(first.series());
    double[] other = sampled.prices(second.series());
    int[] hours = new int[one.length];
    int count = 0;
    for (int h = 0; h < one.length; h++) {
      int group = sampled.groups()[h];
      double lowest =
          first.share() * firstFactors.lowest(one[h], group)
              + (second.share() == 0 ? 0 : second.share() * secondFactors.lowest(other[h], group));
      if (lowest < floor && sampled.mwh()[h] != 0) {
        hours[count++] = h;
      }
    }
    return Arrays.copyOf(hours, count);
  }

  /** Adds some of a sample's ordinary hours to those of its simulations that lose them. */
  private void visit(SampledBlock sampled, int[] hours, int[] simulations, Settlement.Sale lost) {
    LayeredPrices prices = new LayeredPrices(simulations);
    double[] extras = prices.of(days.extras());
    double[] sold = prices.sold;
    double[] lostMwh = new double[simulations.length];
    double[] lostValue = new double[simulations.length];
    for (int h : hours) {
      double[] stops = prices.stops(this, sampled, h);
      double mwh = sampled.mwh()[h];
      double extraMwh = sampled.extraMwh()[h];
      for (int i = 0; i < stops.length; i++) {
        double volume = stops[i] * (mwh + extras[i] * extraMwh);
        lostMwh[i] += volume;
        lostValue[i] += volume * sold[i];
      }
    }
    for (int i = 0; i < simulations.length; i++) {
      lost.mwh()[simulations[i]] += lostMwh[i];
      lost.revenue()[simulations[i]] += lostValue[i];
    }
  }

  private static void add(double[][] figures, int sample, double mwh, double one, double other) {
    figures[0][sample] += mwh;
    figures[1][sample] += mwh * one;
    figures[2][sample] += mwh * other;
  }
}
