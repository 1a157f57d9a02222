package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Output that a month's simulations do not deliver, hour by hour. It serves the rules that {@link
 * StoppedHours} cannot sum quickly: a grid limit, and a margin that several prices bear on.
 */
public final class LostOutput {
  /** Rounding in a margin that contracts have fixed at zero must not stop the plant. */
  private static final double LEAST_MARGIN = -1e-9;

  /** What some of the simulations that draw a sample lose in one of its hours. */
  private record LostHour(int sample, int hour, int[] simulations, double[] mwh) {}

  private final List<LostHour> hours = new ArrayList<>();

  private LostOutput() {}

  /** The output above a grid limit. */
  public static LostOutput clipped(Settlement whole, double limitMw) {
    LostOutput lost = new LostOutput();
    DrawnDays days = whole.days();
    double mostExtra = Arrays.stream(days.extras()).map(Math::abs).max().orElse(0);
    for (int i = 0; i < days.samples().size(); i++) {
      SampledBlock sampled = days.samples().get(i);
      for (int h = 0; h < sampled.mwh().length; h++) {
        if (sampled.mwh()[h] + mostExtra * Math.abs(sampled.extraMwh()[h]) > limitMw) {
          double[] mwh = output(days, i, h);
          Arrays.setAll(mwh, s -> Math.max(0, mwh[s] - limitMw));
          lost.add(i, h, days.drawers(i), mwh);
        }
      }
    }
    return lost;
  }

  /**
   * The output within the grid limit, in the hours whose margin is negative.
   *
   * @param margins one for each day of the month
   */
  public static LostOutput stopped(Settlement whole, double limitMw, List<Margin> margins) {
    LostOutput lost = new LostOutput();
    DrawnDays days = whole.days();
    for (int i = 0; i < days.samples().size(); i++) {
      SampledBlock sampled = days.samples().get(i);
      int[] simulations = days.drawers(i);
      for (int h = 0; simulations.length > 0 && h < sampled.mwh().length; h++) {
        Margin margin = margins.get(sampled.block().dayOfMonth(h) - 1);
        if (sampled.mwh()[h] != 0 && !surelyRuns(whole, margin, sampled, h)) {
          double[] gains = gains(whole, margin, sampled, h, simulations);
          double[] mwh = output(days, i, h);
          for (int s = 0; s < mwh.length; s++) {
            mwh[s] = gains[s] < LEAST_MARGIN ? Math.min(mwh[s], limitMw) : 0;
          }
          lost.add(i, h, simulations, mwh);
        }
      }
    }
    return lost;
  }

  /**
   * Some sales of a strip of the output, less what this output would have added to them.
   *
   * @param whole the month's settlement, which may have other forwards than the one that lost it
   * @param sales in all hours, and in those whose price is zero or more
   */
  public Settlement.PolicySales takenFrom(
      Settlement.PolicySales sales, Settlement whole, Strip strip, Product product) {
    Settlement.Sale all = copy(sales.takeAll());
    Settlement.Sale notNegative = copy(sales.noTake());
    HourPrices prices = whole.prices(product);
    for (LostHour lost : hours) {
      SampledBlock sampled = whole.days().samples().get(lost.sample);
      if (strip.covers(sampled.block().dayOfMonth(lost.hour))) {
        double[] market = prices.market(sampled, lost.hour, lost.simulations);
        double[] sold = prices.sold(sampled, lost.hour, lost.simulations);
        for (int i = 0; i < market.length; i++) {
          take(all, lost.simulations[i], lost.mwh[i], sold[i]);
          if (market[i] >= 0) {
            take(notNegative, lost.simulations[i], lost.mwh[i], sold[i]);
          }
        }
      }
    }
    return new Settlement.PolicySales(all, notNegative);
  }

  private static boolean surelyRuns(
      Settlement whole, Margin margin, SampledBlock sampled, int hour) {
    double least = margin.fixed();
    for (var slope : margin.slopes().entrySet()) {
      if (!slope.getValue().neverFalls()) {
        return false;
      }
      least += slope.getValue().at(whole.prices(slope.getKey()).lowest(sampled, hour));
    }
    return least >= LEAST_MARGIN;
  }

  private static double[] gains(
      Settlement whole, Margin margin, SampledBlock sampled, int hour, int[] simulations) {
    double[] gains = Vectors.filled(simulations.length, margin.fixed());
    margin
        .slopes()
        .forEach(
            (product, slope) -> {
              double[] prices = whole.prices(product).market(sampled, hour, simulations);
              for (int s = 0; s < gains.length; s++) {
                gains[s] += slope.at(prices[s]);
              }
            });
    return gains;
  }

  /** What the plant could generate in an hour of a sample, in each simulation that draws it. */
  private static double[] output(DrawnDays days, int sample, int hour) {
    SampledBlock sampled = days.samples().get(sample);
    int[] simulations = days.drawers(sample);
    double[] extras = days.extras();
    double[] mwh = new double[simulations.length];
    for (int s = 0; s < mwh.length; s++) {
      mwh[s] = sampled.mwh()[hour] + extras[simulations[s]] * sampled.extraMwh()[hour];
    }
    return mwh;
  }

  /** Keeps the simulations that lose anything. It reuses the array of losses. */
  private void add(int sample, int hour, int[] simulations, double[] mwh) {
    int[] losers = new int[simulations.length];
    int count = 0;
    for (int s = 0; s < mwh.length; s++) {
      if (mwh[s] != 0) {
        losers[count] = simulations[s];
        mwh[count++] = mwh[s];
      }
    }
    if (count > 0) {
      hours.add(
          new LostHour(sample, hour, Arrays.copyOf(losers, count), Arrays.copyOf(mwh, count)));
    }
  }

  private static Settlement.Sale copy(Settlement.Sale sale) {
    return new Settlement.Sale(sale.mwh().clone(), sale.revenue().clone());
  }

  private static void take(Settlement.Sale sale, int simulation, double mwh, double price) {
    sale.mwh()[simulation] -= mwh;
    sale.revenue()[simulation] -= mwh * price;
  }
}
