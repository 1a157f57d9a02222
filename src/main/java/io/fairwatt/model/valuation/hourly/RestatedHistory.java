package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * A history's own hours at the prices of a term's first twelve months, for decisions that are
 * fitted hour by hour. Each calendar month averages its peak and off-peak forwards, and its output
 * earns the capture price that the hourly model expects. Every hour counts the same here, so a
 * storm is brought down to the forwards like any other days.
 */
public final class RestatedHistory {
  /** Output that varies by less than this share of its mean cannot carry a capture price. */
  private static final double MIN_VARIATION = 0.1;

  private final Plan plan;
  private final History history;
  private final double[] gen;

  private RestatedHistory(Plan plan) {
    this.plan = plan;
    history = plan.history();
    gen = history.series(Quantity.GEN).clone();
  }

  /**
   * Restates a plan's history. Hours that lack output or any price get no prices. Every month has
   * output, so the caller must leave out the days on which the plant does not operate.
   */
  public static History of(Plan plan, HourlyTerms hourly) {
    RestatedHistory restated = new RestatedHistory(plan);
    double[][] values = new double[Quantity.COUNT][plan.history().size()];
    Arrays.stream(values).forEach(series -> Arrays.fill(series, Double.NaN));
    values[Quantity.GEN.ordinal()] = restated.gen;
    for (DeliveryMonth month :
        new HourlyScenarios(plan.withoutStops(), hourly).months().subList(0, 12)) {
      List<int[]> periods =
          Stream.of(Period.values()).map(period -> restated.hours(month, period)).toList();
      if (!plan.followsItsHistory()) {
        periods.stream()
            .flatMapToInt(Arrays::stream)
            .forEach(i -> restated.gen[i] = month.sampled().planned(restated.gen[i]));
      }
      for (Product series : SampledMonth.SERIES) {
        if (plan.products().contains(series)) {
          double[] prices = values[Quantity.valueOf(series.name()).ordinal()];
          for (Period period : Period.values()) {
            restated.fill(prices, periods.get(period.ordinal()), month, period, series);
          }
          restated.tilt(prices, periods, month.expectedPrice(series), month.baseload(series));
        }
      }
    }
    return plan.history().with(values);
  }

  /** The history's hours of a calendar month and period that have output and all prices. */
  private int[] hours(DeliveryMonth month, Period period) {
    DayGrid grid = month.sampled().market().calendar().days().grid();
    return Arrays.stream(plan.seasons().pools().get(month.subperiod(period).bucket()).epochHours())
        .map(hour -> Arrays.binarySearch(history.epochHours(), hour))
        .filter(i -> !Double.isNaN(gen[i]) && grid.holds(grid.position(history, i)))
        .toArray();
  }

  private void fill(
      double[] prices, int[] hours, DeliveryMonth month, Period period, Product series) {
    MarketMonth market = month.sampled().market();
    Auction auction = SampledMonth.auction(series);
    DayGrid grid = market.calendar().days().grid();
    int[] positions = Arrays.stream(hours).map(i -> grid.position(history, i)).toArray();
    boolean[] peak = new boolean[hours.length];
    Arrays.fill(peak, period == Period.PEAK);
    double[] atHub = market.prices(auction, month.sampled().past(series.hub()), positions, peak);
    double knee = market.knees(auction)[period.ordinal()];
    double[] sums =
        Layers.sums(
            atHub, Vectors.filled(hours.length, 1), new byte[hours.length], new double[] {knee});
    double target = hours.length * month.subperiod(period).anchor(auction) - sums[Layers.NEGATIVE];
    double high = Layers.highFactor(1, target, sums[0], sums[Layers.HIGH]);
    double low = Layers.lowFactor(high, target, sums[0], sums[Layers.HIGH]);
    double[] restated = market.prices(auction, month.sampled().past(series), positions, peak);
    for (int h = 0; h < hours.length; h++) {
      prices[hours[h]] = Layers.moved(restated[h], knee, low, high);
    }
  }

  /**
   * Tilts prices in proportion to output, which moves the capture price and keeps each period's
   * average. A price under the baseload moves as much less as it is nearer zero, and none crosses
   * it.
   */
  private void tilt(double[] prices, List<int[]> periods, double capturePrice, double baseload) {
    double[] leads = new double[prices.length];
    IntToDoubleFunction give = i -> Math.max(0, Math.min(prices[i], baseload));
    for (int[] hours : periods) {
      double centre = mean(hours, i -> give.applyAsDouble(i) * gen[i]) / mean(hours, give);
      for (int i : hours) {
        leads[i] = give.applyAsDouble(i) > 0 ? give.applyAsDouble(i) * (gen[i] - centre) : 0;
      }
    }
    int[] hours = periods.stream().flatMapToInt(Arrays::stream).toArray();
    double meanMwh = mean(hours, i -> gen[i]);
    double effect = mean(hours, i -> leads[i] * gen[i]);
    if (effect > mean(hours, give) * Math.pow(MIN_VARIATION * meanMwh, 2)) {
      double tilt = (meanMwh * capturePrice - mean(hours, i -> gen[i] * prices[i])) / effect;
      double most = 1;
      for (int i : hours) {
        most = tilt * leads[i] < 0 ? Math.min(most, prices[i] / -(tilt * leads[i])) : most;
      }
      for (int i : hours) {
        prices[i] += (1 - 1e-12) * most * tilt * leads[i];
      }
    }
  }

  private static double mean(int[] hours, IntToDoubleFunction value) {
    return Arrays.stream(hours).mapToDouble(value).average().orElse(0);
  }
}
