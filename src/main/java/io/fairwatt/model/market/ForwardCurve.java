package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Monthly peak and off-peak hub prices in $/MWh. */
public final class ForwardCurve implements Serializable {
  private static final long serialVersionUID = 1L;

  private record PriceKey(YearMonth month, Period period, Auction auction)
      implements Serializable {}

  /** One period of one month. */
  private record Cell(YearMonth month, Period period, int hours) {}

  private final Map<PriceKey, Double> prices = new HashMap<>();

  /** The first day of each price that is for the balance of its month only. */
  private final Map<PriceKey, LocalDate> balances = new HashMap<>();

  private ForwardCurve() {}

  /**
   * Builds the monthly curve. A shorter quote wins over a strip that covers it. A strip, or a price
   * for baseload alone, is spread so that its hourly average is the quote. The shape is the curve's
   * own where it has one, and else the history's. A month's balance wins over the whole month.
   */
  public static ForwardCurve of(List<ForwardQuote> quotes, Market market, History history) {
    // A strip averages whole months, so balances take no part in spreading it.
    return ofWholeMonths(
            quotes.stream().filter(quote -> !quote.isBalance()).toList(), market, history)
        .with(
            quotes.stream()
                .filter(ForwardQuote::isBalance)
                .sorted(Comparator.comparing(ForwardQuote::firstDay))
                .toList());
  }

  private static ForwardCurve ofWholeMonths(
      List<ForwardQuote> quotes, Market market, History history) {
    SeasonalShape shape =
        quotes.stream().anyMatch(quote -> quote.months() > 1 || quote.isBaseload())
            ? SeasonalShape.of(history)
            : null;
    ForwardCurve byPeriod =
        spread(
            quotes.stream().filter(quote -> !quote.isBaseload()).toList(),
            market,
            shape,
            new ForwardCurve());
    return quotes.stream().anyMatch(ForwardQuote::isBaseload)
        ? spread(quotes, market, shape, byPeriod)
        : byPeriod;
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

  /**
   * This curve of one calendar year, as it would be made from each auction's baseload average
   * alone.
   */
  public ForwardCurve fromYearlyAverage(int year, Market market, History history) {
    ForwardCurve yearly = new ForwardCurve();
    for (Auction auction : Auction.values()) {
      List<Cell> cells = cells(YearMonth.of(year, 1), 12, List.of(Period.values()), market);
      double average = mean(cells, cell -> price(cell.month, cell.period, auction));
      of(
              List.of(
                  new ForwardQuote(LocalDate.of(year, 1, 1), 12, Period.PEAK, average, average)),
              market,
              history)
          .prices
          .forEach(
              (key, price) -> {
                if (key.auction == auction && !Double.isNaN(average)) {
                  yearly.prices.put(key, price);
                }
              });
    }
    return yearly;
  }

  public Optional<YearMonth> lastMonth() {
    return prices.keySet().stream().map(PriceKey::month).max(Comparator.naturalOrder());
  }

  /** This curve with prices for more single months, or for their balances. */
  public ForwardCurve with(List<ForwardQuote> months) {
    ForwardCurve longer = new ForwardCurve();
    longer.prices.putAll(prices);
    longer.balances.putAll(balances);
    for (ForwardQuote quote : months) {
      longer.put(quote.firstMonth(), quote.period(), quote.price());
      PriceKey key = new PriceKey(quote.firstMonth(), quote.period(), Auction.RT);
      if (quote.isBalance()) {
        longer.balances.put(key, quote.firstDay());
      } else {
        longer.balances.remove(key);
      }
    }
    return longer;
  }

  /** The first day that a month's forward is for: the 1st, unless it quotes the month's balance. */
  public LocalDate quotedFrom(YearMonth month, Period period) {
    return balances.getOrDefault(new PriceKey(month, period, Auction.RT), month.atDay(1));
  }

  /** A month's forward, or NaN where the curve has none. */
  public double price(YearMonth month, Period period, Auction auction) {
    return prices.getOrDefault(new PriceKey(month, period, auction), Double.NaN);
  }

  /**
   * Spreads the quotes, the shortest first.
   *
   * @param shape null where every quote is for one period of one month
   * @param byPeriod the curve of the peak and off-peak quotes alone, which splits the baseload ones
   */
  private static ForwardCurve spread(
      List<ForwardQuote> quotes,
      Market market,
      @Nullable SeasonalShape shape,
      ForwardCurve byPeriod) {
    ForwardCurve curve = new ForwardCurve();
    for (ForwardQuote quote :
        quotes.stream()
            .sorted(
                Comparator.comparingInt(ForwardQuote::months)
                    .thenComparing(ForwardQuote::firstMonth))
            .toList()) {
      if (shape == null || (quote.months() == 1 && !quote.isBaseload())) {
        curve.put(quote.firstMonth(), quote.period(), quote.price());
      } else {
        curve.fill(quote, market, shape, quote.isBaseload() ? byPeriod : new ForwardCurve());
      }
    }
    return curve;
  }

  /** Gives prices to the cells of a quote that have none yet. */
  private void fill(ForwardQuote quote, Market market, SeasonalShape usual, ForwardCurve byPeriod) {
    List<Period> periods = quote.isBaseload() ? List.of(Period.values()) : List.of(quote.period());
    List<Cell> cells = cells(quote.firstMonth(), quote.months(), periods, market);
    List<Cell> open = cells.stream().filter(cell -> Double.isNaN(price(cell, 0))).toList();
    double level =
        cells.stream()
                .mapToDouble(
                    cell ->
                        cell.hours
                            * (quote.quotedPrice() - (open.contains(cell) ? 0 : price(cell, 0))))
                .sum()
            / open.stream().mapToInt(Cell::hours).sum();
    ToDoubleFunction<Cell> quoted =
        open.stream().anyMatch(cell -> Double.isNaN(byPeriod.price(cell, 0)))
            ? cell -> price(cell, 1)
            : cell -> byPeriod.price(cell, 0);
    ToDoubleFunction<Cell> historical = cell -> usual.relative(market, cell.month, cell.period);
    // Cells with a quoted shape share among themselves what the history's shape gives them
    // together.
    List<Cell> shaped =
        open.stream()
            .filter(cell -> quoted.applyAsDouble(cell) >= Seasons.NEAR_ZERO_PRICE)
            .toList();
    double scale = mean(shaped, historical) / mean(shaped, quoted);
    ToDoubleFunction<Cell> shape =
        cell ->
            shaped.contains(cell)
                ? scale * quoted.applyAsDouble(cell)
                : historical.applyAsDouble(cell);
    double meanShape = mean(open, shape);
    open.forEach(
        cell -> put(cell.month, cell.period, shaped(level, shape.applyAsDouble(cell) / meanShape)));
  }

  /**
   * A level times a relative price. A dear month stays the dearer one under a negative level too.
   */
  static double shaped(double level, double relative) {
    return level + Math.abs(level) * (relative - 1);
  }

  private double price(Cell cell, int yearsEarlier) {
    return price(cell.month.minusYears(yearsEarlier), cell.period, Auction.RT);
  }

  private static List<Cell> cells(
      YearMonth first, int months, List<Period> periods, Market market) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < months; i++) {
      YearMonth month = first.plusMonths(i);
      MonthHours hours = MonthHours.of(market, month);
      periods.forEach(period -> cells.add(new Cell(month, period, hours.in(period))));
    }
    return cells;
  }

  private static double mean(List<Cell> cells, ToDoubleFunction<Cell> value) {
    return cells.stream().mapToDouble(cell -> cell.hours * value.applyAsDouble(cell)).sum()
        / cells.stream().mapToInt(Cell::hours).sum();
  }

  private void put(YearMonth month, Period period, double price) {
    for (Auction auction : Auction.values()) {
      prices.put(new PriceKey(month, period, auction), price);
    }
  }
}
