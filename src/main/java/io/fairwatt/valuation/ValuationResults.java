package io.fairwatt.valuation;

import io.fairwatt.lake.Results;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A valuation's rows, and the choices that its report leads with. */
final class ValuationResults {
  /** A page with more would be too heavy to mail, and too long to read. */
  static final int DETAILED_ASSETS = 12;

  final Results results;
  final RunCurrencies currencies;
  final List<FairPriceRow> prices;
  final List<String> assets;
  final List<String> detailed;
  final List<ModelName> models;
  final List<Double> levels;
  final double riskLevel;
  final Policy policy;
  final ValuationAssumptions assumptions;
  private final Map<List<Object>, FairPriceRow> byKey = new HashMap<>();
  private final Map<Class<?>, List<? extends Record>> ofDetailed = new HashMap<>();

  ValuationResults(Results results, ValuationAssumptions assumptions) {
    this.results = results;
    currencies = RunCurrencies.of(results);
    this.assumptions = assumptions;
    riskLevel = assumptions.riskLevel();
    prices = results.rows(FairPriceRow.class);
    prices.forEach(
        row ->
            byKey.put(
                List.of(row.asset(), row.model(), row.policy(), row.product(), row.level()), row));
    assets = prices.stream().map(FairPriceRow::asset).distinct().toList();
    detailed = assets.subList(0, Math.min(assets.size(), DETAILED_ASSETS));
    levels = prices.stream().map(FairPriceRow::level).distinct().sorted().toList();
    List<ModelName> all = prices.stream().map(FairPriceRow::model).distinct().sorted().toList();
    models =
        all.size() == 1 ? all : all.stream().filter(model -> model != ModelName.GAUSSIAN).toList();
    policy = models.get(0) == ModelName.GAUSSIAN ? Policy.TAKE_ALL : assumptions.policy();
  }

  /** The term in words, as years where it covers whole ones. */
  String term() {
    List<GenerationPlanRow> plan = plan(assets.get(0), Period.PEAK);
    GenerationPlanRow first = plan.get(0);
    GenerationPlanRow last = plan.get(plan.size() - 1);
    return first.month() == 1 && last.month() == 12
        ? first.year() + " to " + last.year()
        : YearMonth.of(first.year(), first.month())
            + " to "
            + YearMonth.of(last.year(), last.month());
  }

  /** False for runs of release 1.0, which stored no delivered price and no credit. */
  boolean hasDeliveredPrices() {
    return prices.stream().noneMatch(row -> Double.isNaN(row.deliveredPrice()));
  }

  ModelName model() {
    return models.get(0);
  }

  Optional<FairPriceRow> row(
      String asset, ModelName model, Policy policy, Product product, double level) {
    return Optional.ofNullable(byKey.get(List.of(asset, model, policy, product, level)));
  }

  double price(String asset, ModelName model, Policy policy, Product product, double level) {
    return row(asset, model, policy, product, level)
        .map(each -> each.estimate().price())
        .orElse(Double.NaN);
  }

  List<Product> products(String asset) {
    return Arrays.stream(Product.values())
        .filter(product -> row(asset, model(), policy, product, riskLevel).isPresent())
        .toList();
  }

  /** The product that stands for the asset in its charts. */
  Product settled(String asset) {
    return assumptions.hourly().revenueProduct().nearestOf(products(asset));
  }

  /** A table's rows for the assets shown in detail and the portfolio, read once. */
  <R extends Record> List<R> detail(Class<R> table) {
    return ofDetailed
        .computeIfAbsent(
            table,
            unused ->
                results.rows(
                    table,
                    "asset",
                    Stream.concat(detailed.stream(), Stream.of(PortfolioName.IN_VALUATIONS))
                        .toList()))
        .stream()
        .map(table::cast)
        .toList();
  }

  <R extends Record> List<R> detail(Class<R> table, Function<R, String> assetOf, String asset) {
    return detail(table).stream().filter(row -> assetOf.apply(row).equals(asset)).toList();
  }

  Optional<double[]> curve(String asset, String name) {
    return detail(CurveRow.class, CurveRow::asset, asset).stream()
        .filter(row -> row.name().equals(name))
        .map(CurveRow::values)
        .findFirst();
  }

  /** The subperiods of one period, in calendar order. */
  List<GenerationPlanRow> plan(String asset, Period period) {
    return detail(GenerationPlanRow.class, GenerationPlanRow::asset, asset).stream()
        .filter(row -> row.period() == period)
        .toList();
  }
}
