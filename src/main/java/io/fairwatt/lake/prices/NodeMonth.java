package io.fairwatt.lake.prices;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;

@Table(
    name = "node_prices",
    key = {"market", "run", "node", "month"},
    csv = false,
    about = "Each node's prices, with one row for a local month.")
public record NodeMonth(
    String market,
    PriceKind run,
    String node,
    @Meaning("The first day of the month.") LocalDate month,
    @Meaning("The start of the arrays' first hour.") Instant startUtc,
    @Meaning("Each hour's price, with NaN where the hour or one of its intervals is missing.")
        double[] prices,
    @Meaning("How many prices an hour the operator publishes.") int intervalsPerHour,
    @Meaning("The prices as published, where there are several an hour.") double[] intervalPrices,
    MonthSummary held)
    implements Serializable {

  /**
   * Sums up the prices, so that a survey need not read them.
   *
   * @param hours the hours with any price, of which {@code partialHours} lack an interval
   */
  public record MonthSummary(
      int hours,
      int partialHours,
      @Meaning("The sum of the hours' mean prices.") double priceSum,
      Instant firstHourUtc,
      Instant lastHourUtc)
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
