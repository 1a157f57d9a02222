package io.fairwatt.book;

import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.Curves;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.PlantBook;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Makes the {@link PlantBook} on which the book's commands settle an asset's contracts, so that
 * they agree.
 */
public record PlantBooks(
    ValuationAssumptions assumptions, DiscountRates rates, TermSettings.RunDates dates)
    implements Serializable {
  /** The asset's plan on its newest curve, which can price these products too. */
  public Plan plan(AssetTask task, List<Product> settledOn, List<ForwardRow> lastQuotes) {
    Terms terms = assumptions.terms().discountedBy(rates.of(task.plant().asset().market()));
    return curve(task, lastQuotes)
        .complete(
            task.plans(terms, dates).of(assumptions.hourly().revenueProduct(), settledOn),
            dates.horizon().valuationDate());
  }

  /** A typical year's output was never delivered, so nothing settles on it. */
  public PlantBook of(AssetTask task, Plan plan, Intervals intervals) {
    History history = task.plant().history();
    double[][] values = history.values().clone();
    if (task.stored().row().typicalYear()) {
      values[Quantity.GEN.ordinal()] = Vectors.filled(history.size(), Double.NaN);
    }
    return new PlantBook(
        new HourlyScenarios(plan, assumptions.hourly()),
        assumptions.policy(),
        history.with(values),
        intervals,
        Double.POSITIVE_INFINITY);
  }

  /** By asset, the last curve that quoted a month, unless every newest curve begins with it. */
  public static Map<String, List<ForwardRow>> lastQuotes(Run run, Curves curves, YearMonth open) {
    return curves.inUse().stream().allMatch(curve -> curve.firstDay().equals(open.atDay(1)))
        ? Map.of()
        : curves.lastQuoting(run, open);
  }

  /** The rates for totals over these plants, which mean nothing without them. */
  public static ExchangeRates exchangeRates(
      Run run, ExchangeRates given, Collection<Asset> plants) {
    ExchangeRates known =
        given
            .over(plants.stream().map(Asset::market).distinct().toList())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The assets are paid in several currencies. Set portfolio.currency and portfolio.exchange-rates, or name the assets of one currency in valuation.assets."));
    run.paysIn(PortfolioName.IN_VALUATIONS, known.currency());
    return known;
  }

  static MarkedCurve curve(AssetTask task, List<ForwardRow> lastQuotes) {
    return MarkedCurve.of(task.stored().curve(task.latestCurve()), lastQuotes);
  }
}
