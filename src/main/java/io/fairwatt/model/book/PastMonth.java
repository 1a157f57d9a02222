package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A month's metered output and real prices. An hour that lacks either does not settle. */
final class PastMonth implements MonthPrices {
  private final History history;
  private final Function<Product, double[]> prices;
  private final YearMonth month;
  private final int dayBefore;
  private final int from;
  private final int to;

  PastMonth(History history, Function<Product, double[]> prices, YearMonth month) {
    this.history = history;
    this.prices = prices;
    this.month = month;
    dayBefore = (int) month.atDay(1).toEpochDay() - 1;
    from = firstAfter(dayBefore);
    to = firstAfter(dayBefore + month.lengthOfMonth());
  }

  @Override
  public YearMonth month() {
    return month;
  }

  @Override
  public int outcomes() {
    return 1;
  }

  @Override
  public Settlement.Sale sale(Strip strip, Product product, NegativePrices rule) {
    double[] mwh = new double[2];
    double[] value = new double[2];
    double[] price = prices.apply(product);
    known(strip, product)
        .forEach(
            hour -> {
              double volume =
                  strip.mwh(
                      history.hoursEnding()[hour],
                      history.peak()[hour],
                      history.series(Quantity.GEN)[hour]);
              mwh[0] += volume;
              value[0] += volume * price[hour];
              if (price[hour] >= 0) {
                mwh[1] += volume;
                value[1] += volume * price[hour];
              }
            });
    return rule.of(
        new Settlement.PolicySales(
            new Settlement.Sale(new double[] {mwh[0]}, new double[] {value[0]}),
            new Settlement.Sale(new double[] {mwh[1]}, new double[] {value[1]})));
  }

  /** All metered output counts as delivered, whatever its price was. */
  @Override
  public Settlement.Sale delivered(Strip strip, Product product) {
    return sale(strip, product, NegativePrices.PAY);
  }

  /** Zero, because invoices do not include the certificates' value. */
  @Override
  public double certificateValue() {
    return 0;
  }

  /** The positions of the hours in which a strip can be settled. */
  IntStream known(Strip strip, Product product) {
    double[] price = prices.apply(product);
    return IntStream.range(from, to)
        .filter(
            hour ->
                strip.covers(history.epochDays()[hour] - dayBefore)
                    && !Double.isNaN(price[hour])
                    && (strip.isFixed() || !Double.isNaN(history.series(Quantity.GEN)[hour])));
  }

  /** How many of the {@link #known} hours lie in a period. */
  long knownHours(Strip strip, Product product, Period period) {
    return known(strip, product).filter(hour -> Period.of(history.peak()[hour]) == period).count();
  }

  private int firstAfter(int epochDay) {
    int found = Arrays.binarySearch(history.epochDays(), epochDay + 1);
    int first = found < 0 ? -found - 1 : found;
    while (first > 0 && history.epochDays()[first - 1] > epochDay) {
      first--;
    }
    return first;
  }
}
