package io.fairwatt.model.valuation.pricing;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.CaptureRates;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.CurveMoves;
import io.fairwatt.model.valuation.hourly.HourlyModel;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.LevelFit;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Quotes prices as a trader would have on the day of a past curve: with every risk on, and with
 * nothing from after that day. What was then delivered shows how often the bands held.
 *
 * @param fitted whether the level's risk is fitted to the curves up to each day
 */
public record AsTraded(Terms terms, HourlyTerms hourly, boolean fitted, int simulations)
    implements Serializable {
  public static final String BASELOAD = "baseload";

  /** A term with fewer of its hours in the history has no outcome to be judged by. */
  private static final double MIN_DELIVERED = 0.9;

  /** The calendar periods that are quoted. */
  public enum QuotedTerm implements Labelled {
    MONTH(1),
    QUARTER(3),
    YEAR(12);

    private final int months;

    QuotedTerm(int months) {
      this.months = months;
    }

    /** The first such period that begins after a day, as seen from that day. */
    public Horizon after(LocalDate day) {
      YearMonth start = YearMonth.from(day).plusMonths(months - (day.getMonthValue() - 1) % months);
      return new Horizon(start, start.plusMonths(months - 1L), day, day);
    }
  }

  /** One product's range of prices, and the price that came. */
  public record TradedQuote(
      LocalDate asOf,
      @Meaning("`month`, `quarter` or `year`: the next such calendar period.") QuotedTerm term,
      @Meaning("The first day of the term.") LocalDate start,
      @Meaning("A take-all product, or `baseload` for the hub's plain average.") String product,
      double mean,
      double p10,
      double p50,
      double p75,
      double p90,
      @Meaning("The price that was then delivered.") double actual) {
    public boolean held() {
      return p10 <= actual && actual <= p90;
    }

    /** Whether signing at P75 beat staying merchant. */
    public boolean p75Won() {
      return p75 >= actual;
    }
  }

  /**
   * Each month's last curve, where it has a year of history behind it. Curves come oldest first.
   */
  public static List<DatedCurve> tested(History history, List<DatedCurve> curves) {
    Map<YearMonth, DatedCurve> last = new TreeMap<>();
    curves.stream()
        .filter(
            curve ->
                curve.isDated()
                    && history.size() > 0
                    && !curve.day().isBefore(history.date(0).plusYears(1).minusDays(1)))
        .forEach(curve -> last.put(YearMonth.from(curve.day()), curve));
    return List.copyOf(last.values());
  }

  /**
   * The quotes of one of the curves, for the terms that it covers and that have been delivered.
   *
   * @throws BadInputException when the history up to that day cannot be simulated
   */
  public List<TradedQuote> quotes(Plant plant, List<DatedCurve> curves, DatedCurve curve) {
    Optional<LevelRisk> level =
        level(curves.stream().filter(other -> !other.day().isAfter(curve.day())).toList());
    Asset asset = plant.asMeasured().asset();
    Plant known =
        new Plant(asset, plant.history(), curve.quotes(), plant.hubHistory())
            .withHistories(hours -> hours.during(LocalDate.MIN, curve.day()));
    List<TradedQuote> quotes = new ArrayList<>();
    for (QuotedTerm term : QuotedTerm.values()) {
      Horizon horizon = term.after(curve.day());
      History delivered =
          plant.history().during(horizon.start().atDay(1), horizon.end().atEndOfMonth());
      if (level.isPresent()
          && curve.covers(horizon.start(), horizon.end())
          && delivered.size() > 0
          && asset.life().operatesIn(horizon.start(), horizon.end())) {
        quotes.addAll(quotes(known, term, horizon, hourly.forThePast(level.get()), delivered));
      }
    }
    return quotes;
  }

  private List<TradedQuote> quotes(
      Plant known, QuotedTerm term, Horizon horizon, HourlyTerms assumed, History delivered) {
    AuctionPlans plans = new AuctionPlans(known, Plan.of(known, terms.plain(horizon)));
    IdentityHashMap<Plan, HourlyModel> models = new IdentityHashMap<>();
    Function<Product, HourlyModel> modelOf =
        product ->
            models.computeIfAbsent(plans.of(product), plan -> new HourlyModel(plan, assumed));
    IdentityHashMap<HourlyModel, List<Series>> simulated = new IdentityHashMap<>();
    List<TradedQuote> quotes = new ArrayList<>();
    for (Product product : plans.joint().products()) {
      if (isDelivered(
          Vectors.product(
              delivered.series(Quantity.GEN), delivered.prices(product, terms.daWeight())),
          horizon)) {
        List<Series> series =
            simulated.computeIfAbsent(
                modelOf.apply(product), model -> model.simulate(0, simulations));
        quotes.add(
            quote(
                term,
                horizon,
                product.label(),
                series.stream()
                    .filter(each -> each.key().equals(SeriesKey.price(Policy.TAKE_ALL, product)))
                    .findFirst()
                    .orElseThrow()
                    .values(),
                CaptureRates.price(
                    delivered, product, terms.daWeight(), Double.NEGATIVE_INFINITY)));
      }
    }
    Product hub = plans.joint().settledAs(assumed.revenueProduct()).hub();
    double[] prices = delivered.prices(hub, terms.daWeight());
    if (isDelivered(prices, horizon)) {
      quotes.add(
          quote(
              term,
              horizon,
              BASELOAD,
              modelOf.apply(hub).baseloadPrices(hub, simulations),
              Statistics.mean(prices)));
    }
    return quotes;
  }

  private Optional<LevelRisk> level(List<DatedCurve> known) {
    return fitted
        ? CurveMoves.of(known)
            .flatMap(moves -> LevelFit.of(moves.moves()))
            .map(fit -> fit.appliedTo(hourly.levelRisk()))
        : Optional.of(hourly.levelRisk());
  }

  private static boolean isDelivered(double[] values, Horizon horizon) {
    long days = ChronoUnit.DAYS.between(horizon.start().atDay(1), horizon.end().atEndOfMonth()) + 1;
    return Statistics.present(values).length >= MIN_DELIVERED * 24 * (double) days;
  }

  private static TradedQuote quote(
      QuotedTerm term, Horizon horizon, String product, double[] prices, double actual) {
    Sample sample = Sample.of(prices);
    return new TradedQuote(
        horizon.curveDate(),
        term,
        horizon.start().atDay(1),
        product,
        sample.mean(),
        sample.quantile(0.1),
        sample.quantile(0.5),
        sample.quantile(0.75),
        sample.quantile(0.9),
        actual);
  }
}
