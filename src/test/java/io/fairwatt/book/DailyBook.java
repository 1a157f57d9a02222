package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.book.CurveExposure;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.Holding;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the book day after day without Spark, each day against the one before. */
final class DailyBook {
  private final Settings settings;
  private final Map<String, StoredAsset> assets = new TreeMap<>();
  final Map<String, List<DatedCurve>> pastCurves = new TreeMap<>();
  private Optional<PreviousValuation> last = Optional.empty();

  DailyBook(String settings) {
    this.settings =
        SettingsLoader.load(ConfigFactory.parseString("valuation.simulations = 16\n" + settings));
  }

  /** Gives an asset its hours and the curve of a day. */
  void load(String name, String market, History history, LocalDate day, List<ForwardQuote> curve) {
    assets.put(
        name,
        new StoredAsset(
            new AssetRow(name, market, Technology.WIND, null),
            new Hours(history, new byte[history.size()]),
            curve.stream().map(quote -> ForwardRow.of(name, day, quote, true)).toList()));
  }

  /** The rows of a day's run. The exchange rates are by market. */
  Rows value(
      LocalDate day,
      List<SignedContract> book,
      DiscountRates discountRates,
      Map<String, Double> rates) {
    Markets markets = MarketSettings.of(settings);
    RiskControls controls = new RiskControls(settings);
    ValuationAssumptions assumptions = ValuationSettings.assumptions(settings);
    int simulations = ValuationSettings.simulations(settings);
    Map<String, Asset> plants =
        assets.values().stream()
            .collect(toMap(each -> each.row().asset(), each -> each.row().in(markets)));
    ContractAllocation allocation = new ContractAllocation(book, book, plants, last);
    BookTask task =
        BookTask.of(
            assumptions,
            simulations,
            discountRates,
            TermSettings.of(settings)
                .seen(plants.keySet().stream().collect(toMap(name -> name, name -> day))),
            allocation,
            controls.lastLimitedYear(),
            open -> Map.of());
    BookRisk risk =
        new BookRisk(
            assumptions,
            simulations,
            task.dates().horizon(),
            task.term(),
            plants.values().stream()
                .collect(toMap(Asset::name, asset -> new Hub(asset.market().name(), "hub"))),
            rates,
            controls.thresholds());
    TaskOutput out = new TaskOutput();
    assets
        .values()
        .forEach(asset -> task.mark(AssetTask.of(asset, markets), Intervals.NONE, risk, out));
    Rows emitted = out.emitted();
    Rows rows =
        new BookTotals(
                allocation,
                day,
                rates,
                new BookTotals.Marked(
                    emitted.of(BookTask.AssetSummary.class),
                    emitted.of(Marking.Valued.class),
                    emitted.of(Revaluation.Steps.class),
                    emitted.of(Invoicing.FormerCash.class)))
            .rows()
            .addAll(out.written());
    emitted.of(Holding.class).forEach(holding -> rows.addAll(risk.positions(holding)));
    rows.addAll(controls.valueAtRisk(emitted.of(CurveExposure.class), risk, unused -> pastCurves));
    rows.addAll(controls.collateral(rows.of(BookValueRow.class), day))
        .addAll(controls.limits(rows, day));
    last =
        Optional.of(
            new PreviousValuation(
                day.toString(),
                rows.of(BookSummaryRow.class).get(0),
                rows.of(BookValueRow.class).stream()
                    .collect(toMap(BookValueRow::contract, row -> row)),
                rows.of(BookMarkRow.class).stream().collect(toMap(BookMarkRow::asset, row -> row)),
                rows.of(BookQuoteRow.class).stream()
                    .map(BookQuoteRow::quote)
                    .collect(groupingBy(ForwardRow::asset)),
                rows.of(BookPnlRow.class),
                discountRates,
                true,
                contracts -> rows.of(BookSettlementRow.class)));
    return rows;
  }

  /** The same for a book in one currency, at the valuation's one rate. */
  Rows value(LocalDate day, SignedContract... book) {
    return value(
        day,
        List.of(book),
        new DiscountRates(Map.of()),
        assets.values().stream()
            .collect(toMap(each -> each.row().market(), each -> 1.0, (one, other) -> one)));
  }

  /** In the currency of the totals. */
  static double change(Rows rows, Cause cause) {
    return rows.of(BookChangeRow.class).stream()
        .filter(row -> row.cause() == cause)
        .mapToDouble(row -> row.exchangeRate() * row.value())
        .sum();
  }

  static BookSummaryRow summary(Rows rows) {
    return rows.of(BookSummaryRow.class).get(0);
  }

  static BookPnlRow pnl(Rows rows, BookPnlRow.Span period) {
    return rows.of(BookPnlRow.class).stream()
        .filter(row -> row.period() == period)
        .findFirst()
        .orElseThrow();
  }

  /** Baseload quotes at one price, for so many months from a day on. */
  static List<ForwardQuote> baseload(LocalDate first, int months, double price) {
    return Stream.of(Period.values())
        .map(period -> new ForwardQuote(first, months, period, price, price))
        .toList();
  }

  /** A history with one series multiplied on some days. */
  static History revised(
      History history, Quantity series, LocalDate first, LocalDate last, double factor) {
    double[][] values = history.values().clone();
    double[] hours = history.series(series).clone();
    Arrays.setAll(
        hours,
        i ->
            history.date(i).isBefore(first) || history.date(i).isAfter(last)
                ? hours[i]
                : factor * hours[i]);
    values[series.ordinal()] = hours;
    return history.with(values);
  }
}
