package io.fairwatt.lake.prices;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;

/**
 * A node's prices for one local month. A screen moves these arrays whole, never single prices.
 *
 * @param startUtc the start of the arrays' first hour
 * @param prices $/MWh for each hour; NaN where the hour, or any interval of it, is missing
 * @param intervalPrices the prices as published, where there are several an hour; else empty
 */
@Table(
    name = "node_prices",
    key = {"market", "run", "node", "month"},
    csv = false)
public record NodeMonth(
    String market,
    PriceKind run,
    String node,
    LocalDate month,
    Instant startUtc,
    double[] prices,
    int intervalsPerHour,
    double[] intervalPrices,
    MonthSummary held)
    implements Serializable {

  /**
   * Sums up the prices, so that a survey need not read them.
   *
   * @param hours the hours with any price, of which {@code partialHours} lack an interval
   * @param priceSum the sum of those hours' mean prices
   */
  public record MonthSummary(
      int hours, int partialHours, double priceSum, Instant firstHourUtc, Instant lastHourUtc)
      implements Serializable {}

  /** From the whole month's intervals, of which at least one has a price. */
  public static NodeMonth of(
      Market market, PriceKind run, String node, YearMonth month, IntervalPrices intervals) {
    double[] whole = intervals.hourly();
    double[] soFar = intervals.hourlySoFar();
    int hours = 0;
    int partial = 0;
    double sum = 0;
    int first = 0;
    int last = 0;
    for (int hour = 0; hour < soFar.length; hour++) {
      if (!Double.isNaN(soFar[hour])) {
        first = hours++ == 0 ? hour : first;
        last = hour;
        partial += Double.isNaN(whole[hour]) ? 1 : 0;
        sum += soFar[hour];
      }
    }
    int start = intervals.firstEpochHour();
    return new NodeMonth(
        market.name(),
        run,
        node,
        month.atDay(1),
        market.start(start),
        whole,
        intervals.perHour(),
        intervals.perHour() == 1 ? new double[0] : intervals.prices(),
        new MonthSummary(
            hours, partial, sum, market.start(start + first), market.start(start + last)));
  }

  public IntervalPrices intervals() {
    return new IntervalPrices(
        Market.epochHour(startUtc),
        intervalsPerHour,
        intervalsPerHour == 1 ? prices : intervalPrices);
  }
}
