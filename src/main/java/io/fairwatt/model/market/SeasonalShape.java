package io.fairwatt.model.market;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.time.Month;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a hub's prices usually differ between the calendar months, and between peak and off-peak. It
 * is relative to the level around each month, so that a rising market does not make December look
 * dear. Recent years count most, and no single storm sets it.
 */
public final class SeasonalShape {
  /** A day counts at no more than this multiple of the typical month around it. */
  private static final double DEAREST_DAY = 4;

  /** A month with fewer hours, such as the one under way, is left out. */
  private static final int MIN_HOURS = 650;

  /** The seasons follow the weather and change slowly. Solar changes the peak's premium fast. */
  private static final double SEASON_HALF_LIFE_YEARS = 3;

  private static final double SPREAD_HALF_LIFE_YEARS = 0.5;

  /** Keeps the cheaper period's price above zero in a month whose prices were near it. */
  private static final double WIDEST_SPREAD = 1.5;

  private final double[] levels = new double[12];
  private final double[] spreads = new double[12];

  /** One month of the history, with its storms cut down. */
  private record ClippedMonth(YearMonth month, double logLevel, double spread) {}

  private SeasonalShape(List<ClippedMonth> past) {
    double[] logs = new double[12];
    for (Month month : Month.values()) {
      int[] same =
          IntStream.range(0, past.size())
              .filter(i -> past.get(i).month.getMonth() == month)
              .toArray();
      double[] relative =
          IntStream.of(same)
              .mapToDouble(
                  i ->
                      past.get(i).logLevel
                          - around(past, i).stream()
                              .mapToDouble(ClippedMonth::logLevel)
                              .average()
                              .orElseThrow())
              .toArray();
      logs[month.ordinal()] =
          same.length == 0
              ? 0
              : Statistics.weightedMedian(relative, weights(past, same, SEASON_HALF_LIFE_YEARS));
      double[] weights = weights(past, same, SPREAD_HALF_LIFE_YEARS);
      spreads[month.ordinal()] =
          Vectors.meanProduct(
                  weights, IntStream.of(same).mapToDouble(i -> past.get(i).spread).toArray())
              / Vectors.mean(weights);
    }
    // A few years say little of one month, so its neighbours count too.
    Arrays.setAll(
        levels, m -> StrictMath.exp(logs[m] / 2 + (logs[(m + 1) % 12] + logs[(m + 11) % 12]) / 4));
  }

  /**
   * From the day-ahead prices, which are the steadier, unless real time has more calendar months.
   */
  public static SeasonalShape of(History history) {
    List<ClippedMonth> dayAhead = months(history, history.series(Quantity.DA_HUB));
    List<ClippedMonth> realTime =
        calendarMonths(dayAhead) == 12
            ? List.of()
            : months(history, history.series(Quantity.RT_HUB));
    return new SeasonalShape(
        calendarMonths(realTime) > calendarMonths(dayAhead) ? realTime : dayAhead);
  }

  /** Peak less off-peak, as a share of the month's baseload price. NaN without such a month. */
  public double peakSpread(Month month) {
    return spreads[month.ordinal()];
  }

  /** A period's price as a multiple of a level that is common to all months. */
  public double relative(Market market, YearMonth month, Period period) {
    MonthHours hours = MonthHours.of(market, month);
    double peakShare = (double) hours.peak() / (hours.peak() + hours.offpeak());
    double spread = peakSpread(month.getMonth());
    return levels[month.getMonthValue() - 1]
        * (Double.isNaN(spread)
            ? 1
            : 1 + spread * (period == Period.PEAK ? 1 - peakShare : -peakShare));
  }

  private static List<ClippedMonth> months(History history, double[] prices) {
    record Span(int from, int to, double mean) {}
    int[] starts = history.monthStarts();
    List<Span> spans = new ArrayList<>();
    for (int m = 0; m + 1 < starts.length; m++) {
      double[] known = Statistics.present(Arrays.copyOfRange(prices, starts[m], starts[m + 1]));
      if (known.length >= MIN_HOURS) {
        spans.add(new Span(starts[m], starts[m + 1], Vectors.mean(known)));
      }
    }
    List<ClippedMonth> months = new ArrayList<>();
    for (int i = 0; i < spans.size(); i++) {
      double typical =
          Sample.of(around(spans, i).stream().mapToDouble(Span::mean).toArray()).quantile(0.5);
      months.add(
          month(
              history,
              prices,
              spans.get(i).from,
              spans.get(i).to,
              DEAREST_DAY * Math.max(typical, Seasons.NEAR_ZERO_PRICE)));
    }
    return months;
  }

  private static ClippedMonth month(
      History history, double[] prices, int from, int to, double dearestDay) {
    double[] sums = new double[2];
    int[] hours = new int[2];
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && history.epochDays()[end] == history.epochDays()[start]) {
        end++;
      }
      double mean = Statistics.mean(Arrays.copyOfRange(prices, start, end));
      for (int i = start; i < end; i++) {
        if (!Double.isNaN(prices[i])) {
          int period = Period.of(history.peak()[i]).ordinal();
          sums[period] += prices[i] * (mean > dearestDay ? dearestDay / mean : 1);
          hours[period]++;
        }
      }
    }
    double level = Math.max(Seasons.NEAR_ZERO_PRICE, (sums[0] + sums[1]) / (hours[0] + hours[1]));
    int peak = Period.PEAK.ordinal();
    double spread =
        hours[0] == 0 || hours[1] == 0
            ? 0
            : (sums[peak] / hours[peak] - sums[1 - peak] / hours[1 - peak]) / level;
    return new ClippedMonth(
        YearMonth.from(history.date(from)),
        StrictMath.log(level),
        Math.max(-WIDEST_SPREAD, Math.min(WIDEST_SPREAD, spread)));
  }

  /** The twelve months nearest to one of them. */
  private static <T> List<T> around(List<T> months, int index) {
    int from = Math.max(0, Math.min(index - 6, months.size() - 12));
    return months.subList(from, Math.min(months.size(), from + 12));
  }

  private static double[] weights(List<ClippedMonth> past, int[] positions, double halfLifeYears) {
    return IntStream.of(positions)
        .mapToDouble(
            i ->
                StrictMath.pow(
                    0.5,
                    (past.get(past.size() - 1).month.getYear() - past.get(i).month.getYear())
                        / halfLifeYears))
        .toArray();
  }

  private static long calendarMonths(List<ClippedMonth> months) {
    return months.stream().map(each -> each.month.getMonth()).distinct().count();
  }
}
