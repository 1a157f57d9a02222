package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A month's metered output and real prices. An hour that lacks either does not settle. */
final class PastMonth implements MonthPrices {
  /** One of the equal parts of an hour, with a strip's volume in it. */
  record PastInterval(
      int epochHour, int part, int parts, Period period, double mwh, double price) {}

  private record SalesKey(Strip strip, Product product, Metering metering) {}

  private final Meter meter;
  private final History history;
  private final Life life;
  private final Product sold;
  private final YearMonth month;
  private final Map<SalesKey, Settlement.PolicySales> sales = new HashMap<>();

  /** The plant sells at the given product. */
  PastMonth(Meter meter, Life life, Product sold, YearMonth month) {
    this.meter = meter;
    this.life = life;
    this.sold = sold;
    this.month = month;
    history = meter.history();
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
  public Settlement.Sale sale(
      Strip strip, Product product, NegativePrices rule, Metering metering) {
    return rule.of(sales.computeIfAbsent(new SalesKey(strip, product, metering), this::sum));
  }

  @Override
  public Metering usualMetering() {
    return Metering.METERED;
  }

  @Override
  public double hours(Strip strip, Product product, Period period) {
    return known(strip, product).filter(hour -> Period.of(history.peak()[hour]) == period).count();
  }

  /** Zero, because invoices do not include the certificates' value. */
  @Override
  public OptionalDouble certificateValue() {
    return OptionalDouble.of(0);
  }

  /**
   * The mean MW in a period of this calendar month, in the years up to this one. Later hours do not
   * change it.
   */
  double usualMw(Period period) {
    return IntStream.iterate(
            month.getYear(), year -> year >= history.date(0).getYear(), year -> year - 1)
        .flatMap(year -> hoursOf(month.withYear(year)))
        .filter(
            hour -> Period.of(history.peak()[hour]) == period && life.operates(history.date(hour)))
        .mapToDouble(meter::mwh)
        .filter(mwh -> !Double.isNaN(mwh))
        .average()
        .orElse(0);
  }

  /**
   * The positions of the hours in which a strip can be settled. Output settles only while the plant
   * operates.
   */
  private IntStream known(Strip strip, Product product) {
    return hoursOf(month)
        .filter(
            hour -> {
              LocalDate day = history.date(hour);
              return strip.covers(day.getDayOfMonth())
                  && !Double.isNaN(meter.price(product, hour))
                  && (strip.isFixed() || (life.operates(day) && !Double.isNaN(meter.mwh(hour))));
            });
  }

  private IntStream hoursOf(YearMonth any) {
    return IntStream.range(
        meter.firstAfter(any.atDay(1).minusDays(1)), meter.firstAfter(any.atEndOfMonth()));
  }

  /** The intervals of a strip that can be settled, in order. */
  List<PastInterval> intervals(Strip strip, Product product, Metering metering) {
    List<PastInterval> intervals = new ArrayList<>();
    for (int hour : known(strip, product).toArray()) {
      double[] prices = meter.intervalPrices(product, hour);
      double[] mw = meter.intervalMw(hour, prices.length);
      for (int i = 0; i < prices.length; i++) {
        boolean stopped = mw[i] <= 0 && (prices[i] < 0 || meter.price(sold, hour) < 0);
        double output =
            stopped && metering == Metering.DEEMED ? meter.possibleMwh(hour, sold) : mw[i];
        double mwh =
            strip.mwh(history.hoursEnding()[hour], history.peak()[hour], output) / prices.length;
        intervals.add(
            new PastInterval(
                history.epochHours()[hour],
                i,
                prices.length,
                Period.of(history.peak()[hour]),
                mwh,
                prices[i]));
      }
    }
    return intervals;
  }

  private Settlement.PolicySales sum(SalesKey key) {
    Settlement.Sale all = new Settlement.Sale(new double[1], new double[1]);
    Settlement.Sale notNegative = new Settlement.Sale(new double[1], new double[1]);
    for (PastInterval interval : intervals(key.strip, key.product, key.metering)) {
      for (Settlement.Sale sale : interval.price < 0 ? List.of(all) : List.of(all, notNegative)) {
        sale.mwh()[0] += interval.mwh;
        sale.revenue()[0] += interval.mwh * interval.price;
      }
    }
    return new Settlement.PolicySales(all, notNegative);
  }
}
