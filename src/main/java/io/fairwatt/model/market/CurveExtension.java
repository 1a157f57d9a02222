package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How a forward curve goes on after its last quote. Its last twelve months repeat, at a level that
 * heads for the long-term prices and grows after the last of them.
 *
 * @param fromHistory whether the curve is not extended, so that the history's seasonal means stand
 *     in
 * @param growth yearly, as a fraction
 * @param longTermPrices baseload hub prices in $/MWh, by calendar year
 */
public record CurveExtension(double growth, ByAsset<YearlyPath> longTermPrices, boolean fromHistory)
    implements Serializable {
  public static final CurveExtension FLAT = new CurveExtension(0, ByAsset.none());

  public CurveExtension(double growth, ByAsset<YearlyPath> longTermPrices) {
    this(growth, longTermPrices, false);
  }

  /** The prices after the curve's end up to a month, as quotes. None for a curve without quotes. */
  public List<ForwardQuote> of(ForwardCurve curve, Asset asset, History history, YearMonth until) {
    Optional<YearMonth> end = curve.lastMonth().filter(until::isAfter);
    if (end.isEmpty() || fromHistory) {
      return List.of();
    }
    YearMonth last = end.get();
    double[] shape = lastTwelveMonths(curve, last, asset.market(), history);
    // Time in years, such that the twelve months of a calendar year are at that year's number.
    double origin = last.getYear() + (last.getMonthValue() - 12) / 12.0;
    YearlyPath levels =
        longTermPrices
            .of(asset)
            .orElse(new YearlyPath(new TreeMap<>()))
            .from(origin, baseload(shape, asset.market(), last.getYear()));
    List<ForwardQuote> quotes = new ArrayList<>();
    for (YearMonth month = last.plusMonths(1); !month.isAfter(until); month = month.plusMonths(1)) {
      boolean steered = levels.lastYear() > origin;
      double usual = steered ? baseload(shape, asset.market(), month.getYear()) : 0;
      double years =
          steered
              ? Math.max(0, month.getYear() - levels.lastYear())
              : Math.ceil(last.until(month, ChronoUnit.MONTHS) / 12.0);
      for (Period period : Period.values()) {
        double price = shape[period.bucket(month.getMonthValue())];
        double moved = steered ? moved(price, usual, levels.at(month.getYear())) : price;
        quotes.add(new ForwardQuote(month, 1, period, moved * StrictMath.pow(1 + growth, years)));
      }
    }
    return quotes;
  }

  /**
   * The prices of the curve's last twelve months, by seasonal bucket. Unquoted ones take the
   * history's shape at the quotes' level.
   */
  private static double[] lastTwelveMonths(
      ForwardCurve curve, YearMonth last, Market market, History history) {
    SeasonalShape shape = SeasonalShape.of(history);
    double[] prices = new double[Period.BUCKETS];
    double[] usual = new double[Period.BUCKETS];
    double quotedValue = 0;
    double usualValue = 0;
    double hours = 0;
    for (int back = 0; back < 12; back++) {
      YearMonth month = last.minusMonths(back);
      for (Period period : Period.values()) {
        int bucket = period.bucket(month.getMonthValue());
        prices[bucket] = curve.price(month, period, Auction.RT);
        usual[bucket] = shape.relative(market, month, period);
        if (!Double.isNaN(prices[bucket])) {
          int weight = MonthHours.of(market, month).in(period);
          quotedValue += weight * prices[bucket];
          usualValue += weight * usual[bucket];
          hours += weight;
        }
      }
    }
    for (int bucket = 0; bucket < prices.length; bucket++) {
      if (Double.isNaN(prices[bucket])) {
        prices[bucket] =
            ForwardCurve.shaped(quotedValue / hours, usual[bucket] / (usualValue / hours));
      }
    }
    return prices;
  }

  private static double baseload(double[] byBucket, Market market, int year) {
    double value = 0;
    double hours = 0;
    for (int month = 1; month <= 12; month++) {
      MonthHours ofMonth = MonthHours.of(market, YearMonth.of(year, month));
      for (Period period : Period.values()) {
        value += ofMonth.in(period) * byBucket[period.bucket(month)];
        hours += ofMonth.in(period);
      }
    }
    return value / hours;
  }

  /**
   * Moves a price from one level to another: in proportion, or by the difference where a level is
   * too near zero.
   */
  private static double moved(double price, double fromLevel, double toLevel) {
    return fromLevel >= Seasons.NEAR_ZERO_PRICE && toLevel > 0
        ? price * toLevel / fromLevel
        : price + toLevel - fromLevel;
  }
}
