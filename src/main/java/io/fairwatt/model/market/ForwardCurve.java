package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Monthly peak and off-peak hub prices in $/MWh. */
public final class ForwardCurve implements Serializable {
  private static final long serialVersionUID = 1L;

  private record PriceKey(YearMonth month, Period period, Auction auction)
      implements Serializable {}

  private final Map<PriceKey, Double> prices = new HashMap<>();

  private ForwardCurve() {}

  /**
   * Builds the monthly curve. A shorter quote wins over a strip that covers it; the strip's other
   * months follow the history's seasonal shape, so that the strip's hourly average is its quote.
   */
  public static ForwardCurve of(List<ForwardQuote> quotes, Market market, Seasons seasons) {
    ForwardCurve curve = new ForwardCurve();
    quotes.stream()
        .sorted(
            Comparator.comparingInt(ForwardQuote::months).thenComparing(ForwardQuote::firstMonth))
        .forEachOrdered(quote -> curve.spread(quote, market, seasons));
    return curve;
  }

  /**
   * A curve of the hub's realised monthly averages, as forwards with perfect foresight would be.
   *
   * @param known for each auction, the one whose averages are its forwards
   */
  public static ForwardCurve realised(History history, UnaryOperator<Auction> known) {
    Map<PriceKey, double[]> sums = new HashMap<>();
    for (Auction auction : Auction.values()) {
      double[] hub = history.series(known.apply(auction).hub());
      for (int i = 0; i < hub.length; i++) {
        if (!Double.isNaN(hub[i])) {
          PriceKey key =
              new PriceKey(YearMonth.from(history.date(i)), Period.of(history.peak()[i]), auction);
          double[] sumAndCount = sums.computeIfAbsent(key, unused -> new double[2]);
          sumAndCount[0] += hub[i];
          sumAndCount[1]++;
        }
      }
    }
    ForwardCurve curve = new ForwardCurve();
    sums.forEach((key, sumAndCount) -> curve.prices.put(key, sumAndCount[0] / sumAndCount[1]));
    return curve;
  }

  public Optional<YearMonth> lastMonth() {
    return prices.keySet().stream().map(PriceKey::month).max(Comparator.naturalOrder());
  }

  /** This curve with prices for more single months. */
  public ForwardCurve with(List<ForwardQuote> months) {
    ForwardCurve longer = new ForwardCurve();
    longer.prices.putAll(prices);
    months.forEach(quote -> longer.put(quote.firstMonth(), quote.period(), quote.price()));
    return longer;
  }

  /** A month's forward, or NaN where the curve has none. */
  public double price(YearMonth month, Period period, Auction auction) {
    return prices.getOrDefault(new PriceKey(month, period, auction), Double.NaN);
  }

  private void spread(ForwardQuote quote, Market market, Seasons seasons) {
    if (quote.months() == 1) {
      put(quote.firstMonth(), quote.period(), quote.price());
      return;
    }
    Map<YearMonth, Double> shape = new HashMap<>();
    List<YearMonth> open = new ArrayList<>();
    double openValue = 0;
    double openHours = 0;
    double shapeValue = 0;
    for (int i = 0; i < quote.months(); i++) {
      YearMonth month = quote.firstMonth().plusMonths(i);
      int hours = MonthHours.of(market, month).in(quote.period());
      double known = price(month, quote.period(), Auction.RT);
      openValue += hours * (quote.price() - (Double.isNaN(known) ? 0 : known));
      if (Double.isNaN(known)) {
        double mean =
            seasons.mean(seasons.mainAuction().hub(), quote.period().bucket(month.getMonthValue()));
        open.add(month);
        shape.put(month, mean);
        openHours += hours;
        shapeValue += hours * mean;
      }
    }
    boolean scalable =
        openValue > 0 && shape.values().stream().allMatch(m -> m >= Seasons.NEAR_ZERO_PRICE);
    for (YearMonth month : open) {
      double mean = shape.getOrDefault(month, Double.NaN);
      put(
          month,
          quote.period(),
          scalable ? mean * openValue / shapeValue : mean + (openValue - shapeValue) / openHours);
    }
  }

  private void put(YearMonth month, Period period, double price) {
    for (Auction auction : Auction.values()) {
      prices.put(new PriceKey(month, period, auction), price);
    }
  }
}
