package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * A history's own hours at the prices of a term's first twelve months, for decisions that are
 * fitted hour by hour. Each calendar month averages its peak and off-peak forwards, and its output
 * earns the capture price that the hourly model expects.
 */
public final class RestatedHistory {
  /** Output that varies by less than this share of its mean cannot carry a capture price. */
  private static final double LEAST_VARIATION = 0.1;

  private final HourlyScenarios scenarios;
  private final History history;
  private final RelativeHistory relative;
  private final double[] gen;

  private RestatedHistory(Plan plan, HourlyTerms hourly) {
    scenarios = new HourlyScenarios(plan, hourly);
    history = plan.history();
    relative = new RelativeHistory(history, plan.seasons(), hourly.shape().spikeWeight());
    gen = history.series(Quantity.GEN);
  }

  /** Restates a plan's history. Hours that lack output or any price get no prices. */
  public static History of(Plan plan, HourlyTerms hourly) {
    RestatedHistory restated = new RestatedHistory(plan, hourly);
    double[][] values = new double[Quantity.COUNT][plan.history().size()];
    Arrays.stream(values).forEach(series -> Arrays.fill(series, Double.NaN));
    values[Quantity.GEN.ordinal()] = restated.gen;
    for (int month = 0; month < 12; month++) {
      for (Auction auction : Auction.values()) {
        for (Quantity series : List.of(auction.hub(), auction.busbar())) {
          if (plan.seasons().series().contains(series)) {
            restated.fill(values[series.ordinal()], month, auction, Product.valueOf(series.name()));
          }
        }
      }
    }
    return plan.history().with(values);
  }

  private void fill(double[] prices, int index, Auction auction, Product product) {
    DeliveryMonth month = scenarios.months().get(index);
    double scale = relative.scale(month.baseload(product.hub()));
    double[] shape = relative.shape(auction);
    double[] lead = new double[prices.length];
    List<int[]> periods = new ArrayList<>();
    for (Period period : Period.values()) {
      Subperiod subperiod = month.subperiod(period);
      int[] hours =
          Arrays.stream(scenarios.plan().seasons().pools().get(subperiod.bucket()).epochHours())
              .map(hour -> Arrays.binarySearch(scenarios.plan().history().epochHours(), hour))
              .filter(i -> !Double.isNaN(gen[i]))
              .toArray();
      double meanShape = mean(hours, i -> shape[i]);
      double meanMwh = mean(hours, i -> gen[i]);
      for (int i : hours) {
        double basis = product.atBusbar() ? relative.basis(auction)[i] : 0;
        prices[i] = subperiod.anchor(auction) + scale * (shape[i] - meanShape + basis);
        lead[i] = gen[i] - meanMwh;
      }
      periods.add(hours);
    }
    // Tilt prices in proportion to output, which moves the capture price and keeps each period's
    // average.
    int[] hours = periods.stream().flatMapToInt(Arrays::stream).toArray();
    double meanMwh = mean(hours, i -> gen[i]);
    double variance = mean(hours, i -> lead[i] * lead[i]);
    if (meanMwh > 0 && Math.sqrt(variance) > LEAST_VARIATION * meanMwh) {
      double missing =
          meanMwh * scenarios.expectedPrice(index, product) - mean(hours, i -> gen[i] * prices[i]);
      for (int i : hours) {
        prices[i] += missing / variance * lead[i];
      }
    }
  }

  private static double mean(int[] hours, IntToDoubleFunction value) {
    return Arrays.stream(hours).mapToDouble(value).average().orElse(0);
  }
}
