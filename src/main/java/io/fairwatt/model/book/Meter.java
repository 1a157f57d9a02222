package io.fairwatt.model.book;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.hipparchus.util.ArithmeticUtils;

/** A plant's past output and prices, by the hour and, where they are known, by the interval. */
final class Meter {
  /** How many earlier days tell what a stopped plant could have generated. */
  private static final int LIKE_DAYS = 7;

  /** How far back those days are looked for. */
  private static final int LOOK_BACK_DAYS = 31;

  private final History history;
  private final Intervals intervals;
  private final double daWeight;
  private final Map<Product, double[]> hourlyPrices = new EnumMap<>(Product.class);

  /** The weight is the day-ahead share of the blended products. */
  Meter(History history, Intervals intervals, double daWeight) {
    this.history = history;
    this.intervals = intervals;
    this.daWeight = daWeight;
  }

  /** A meter of other hours, which are among this one's. */
  Meter of(History hours) {
    return new Meter(hours, intervals, daWeight);
  }

  History history() {
    return history;
  }

  /** A product's price at a position of the history, or NaN. */
  double price(Product product, int hour) {
    return hourlyPrices.computeIfAbsent(product, unused -> history.prices(product, daWeight))[hour];
  }

  double mwh(int hour) {
    return history.series(Quantity.GEN)[hour];
  }

  /**
   * An hour's prices in equal intervals, of which each of the meter's holds a whole number. One
   * where the price has none.
   */
  double[] intervalPrices(Product product, int hour) {
    double daShare = product.daShare(daWeight);
    Map<Auction, double[]> parts = new EnumMap<>(Auction.class);
    int count = 1;
    for (Auction auction : Auction.values()) {
      if ((auction == Auction.DA ? daShare : 1 - daShare) > 0) {
        double[] part = inHour(product.atBusbar() ? auction.busbar() : auction.hub(), hour);
        parts.put(auction, part);
        count = ArithmeticUtils.lcm(count, part.length);
      }
    }
    if (count == 1) {
      return new double[] {price(product, hour)};
    }
    double[] prices = new double[ArithmeticUtils.lcm(count, inHour(Quantity.GEN, hour).length)];
    parts.forEach(
        (auction, part) ->
            Vectors.add(
                prices,
                auction == Auction.DA ? daShare : 1 - daShare,
                repeated(part, prices.length)));
    return prices;
  }

  /** An hour's output in as many intervals as {@link #intervalPrices} has, each as its mean MW. */
  double[] intervalMw(int hour, int count) {
    double[] mwh = count == 1 ? new double[] {mwh(hour)} : inHour(Quantity.GEN, hour);
    // A replay may have scaled the hour, and its intervals then follow.
    double sum = Vectors.sum(mwh);
    return Vectors.times(
        mwh.length * (sum == 0 || Double.isNaN(sum) ? 1 : mwh(hour) / sum), repeated(mwh, count));
  }

  /**
   * An estimate of what a stopped plant could have generated in an hour: its mean at that time of
   * day on the last days on which the price let it run. Later hours do not change it.
   */
  double possibleMwh(int hour, Product sold) {
    double sum = 0;
    int count = 0;
    for (int i = hour - 1;
        i >= 0
            && count < LIKE_DAYS
            && history.epochDays()[i] >= history.epochDays()[hour] - LOOK_BACK_DAYS;
        i--) {
      if (history.hoursEnding()[i] == history.hoursEnding()[hour]
          && price(sold, i) >= 0
          && !Double.isNaN(mwh(i))) {
        sum += mwh(i);
        count++;
      }
    }
    return count == 0 ? 0 : sum / count;
  }

  /** The position of the first hour after a day. */
  int firstAfter(LocalDate day) {
    int[] days = history.epochDays();
    int found = Arrays.binarySearch(days, (int) day.toEpochDay() + 1);
    int first = found < 0 ? -found - 1 : found;
    while (first > 0 && days[first - 1] > day.toEpochDay()) {
      first--;
    }
    return first;
  }

  private double[] inHour(Quantity quantity, int hour) {
    double[] values = intervals.of(quantity, history.epochHours()[hour]);
    return values.length > 0 ? values : new double[] {history.series(quantity)[hour]};
  }

  private static double[] repeated(double[] values, int count) {
    double[] longer = new double[count];
    Arrays.setAll(longer, i -> values[i * values.length / count]);
    return longer;
  }
}
