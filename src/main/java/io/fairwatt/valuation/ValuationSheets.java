package io.fairwatt.valuation;

import static java.util.Comparator.comparing;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The sheets of a valuation's workbook. */
final class ValuationSheets {
  private static final int MAX_SCENARIOS = 500;
  private static final int CHARTED_ASSETS = 3;

  private ValuationSheets() {}

  static void addTo(Report report, ValuationResults valuation) {
    RunCurrencies currencies = valuation.currencies;
    Currency currency = currencies.overall();

    String scope =
        valuation.detailed.size() < valuation.assets.size()
            ? ", for the first " + valuation.detailed.size() + " assets"
            : "";
    List<GenerationPlanRow> plan = valuation.detail(GenerationPlanRow.class);
    report.sheet(
        "Prices",
        Grid.of(
                "The fixed price of every model, policy, product and level",
                valuation.prices.stream()
                    .sorted(comparing(FairPriceRow::asset).thenComparing(FairPriceRow::model))
                    .toList())
            .with(currencies.nameColumn("Asset", FairPriceRow::asset))
            .text("Market", FairPriceRow::market)
            .text("Model", row -> row.model().label())
            .text("Policy", row -> DisplayNames.of(row.policy()))
            .text("Product", row -> DisplayNames.of(row.product()))
            .number("Level", Format.PERCENT, FairPriceRow::level)
            .number("Price (" + currency + "/MWh)", Format.PRICE, each -> each.estimate().price())
            .number(
                "Std error (" + currency + "/MWh)",
                Format.THOUSANDTHS,
                each -> each.estimate().stdError())
            .number("Mean (" + currency + "/MWh)", Format.PRICE, each -> each.estimate().mean())
            .number(
                "Price per delivered MWh (" + currency + ")",
                Format.PRICE,
                FairPriceRow::deliveredPrice)
            .build(),
        charts(valuation, asset -> new AssetParts(valuation, asset).levels()));
    report.sheet("Components", components(valuation, scope));
    report.sheet(
        "Generation",
        subperiods(
                Grid.of("Planned output, after degradation" + scope, plan)
                    .text("Asset", GenerationPlanRow::asset))
            .number("Output (MWh)", Format.WHOLE, GenerationPlanRow::mwh)
            .build(),
        charts(valuation, asset -> new HistoryParts(valuation, asset).generation()));
    report.sheet(
        "Forwards",
        subperiods(
                Grid.of("The hub prices that the models are anchored to" + scope, plan)
                    .with(currencies.nameColumn("Asset", GenerationPlanRow::asset)))
            .number("Forward (" + currency + "/MWh)", Format.PRICE, GenerationPlanRow::forward)
            .text(
                "Source",
                row ->
                    row.quoted()
                        ? "forward"
                        : Boolean.TRUE.equals(row.extended()) ? "extended curve" : "seasonal mean")
            .build(),
        charts(valuation, asset -> new HistoryParts(valuation, asset).forwards(false)));
    report.sheet(
        "Drivers",
        Grid.of(
                "Statistics of the history: prices in "
                    + currency
                    + "/MWh, output in MWh, shares as fractions"
                    + scope,
                valuation.detail(DiagnosticRow.class))
            .with(currencies.nameColumn("Asset", DiagnosticRow::asset))
            .text("Metric", row -> DisplayNames.phrase(row.statistic().metric()))
            .number("Mean", Format.THOUSANDTHS, each -> each.statistic().mean())
            .with(HistoryParts::spread)
            .build());
    report.sheet("Scenarios", scenarios(valuation, scope));
    report.sheet("Capture", CaptureParts.grid(valuation, scope));
  }

  private static Grid components(ValuationResults valuation, String scope) {
    RunCurrencies currencies = valuation.currencies;
    return Grid.of(
            "The parts that add up to the price at the risk level" + scope,
            valuation.detail(PriceComponentRow.class).stream()
                .sorted(
                    comparing(PriceComponentRow::asset)
                        .thenComparing(PriceComponentRow::model)
                        .thenComparing(PriceComponentRow::policy)
                        .thenComparing(PriceComponentRow::product)
                        .thenComparing(PriceComponentRow::component))
                .toList())
        .with(currencies.nameColumn("Asset", PriceComponentRow::asset))
        .text("Model", row -> row.model().label())
        .text("Policy", row -> DisplayNames.of(row.policy()))
        .text("Product", row -> DisplayNames.of(row.product()))
        .text("Component", row -> DisplayNames.phrase(row.component().label()))
        .number("Value (" + currencies.overall() + "/MWh)", Format.PRICE, PriceComponentRow::value)
        .build();
  }

  private static Grid.Builder<GenerationPlanRow> subperiods(Grid.Builder<GenerationPlanRow> grid) {
    return grid.number("Year", Format.PLAIN, GenerationPlanRow::year)
        .number("Month", Format.PLAIN, GenerationPlanRow::month)
        .text("Period", row -> DisplayNames.of(row.period()));
  }

  private static Grid scenarios(ValuationResults valuation, String scope) {
    record Line(String asset, ModelName model, int simulation) {}
    Map<Line, double[]> lines = new LinkedHashMap<>();
    for (ScenarioRow row :
        valuation.results.rows(
            ScenarioRow.class,
            Map.of(
                "asset",
                valuation.detailed,
                "policy",
                List.of(valuation.policy.label()),
                "first_simulation",
                IntStream.range(0, MAX_SCENARIOS).boxed().toList()))) {
      for (int i = 0; i < row.prices().length && row.firstSimulation() + i < MAX_SCENARIOS; i++) {
        lines
                .computeIfAbsent(
                    new Line(row.asset(), row.model(), row.firstSimulation() + i),
                    unused ->
                        DoubleStream.generate(() -> Double.NaN).limit(Product.COUNT).toArray())[
                row.product().ordinal()] =
            row.prices()[i];
      }
    }
    Grid.Builder<Map.Entry<Line, double[]>> grid =
        Grid.of(
                "The merchant price in up to "
                    + MAX_SCENARIOS
                    + " simulations, "
                    + DisplayNames.of(valuation.policy)
                    + scope,
                List.copyOf(lines.entrySet()))
            .with(valuation.currencies.nameColumn("Asset", line -> line.getKey().asset()))
            .text("Model", line -> line.getKey().model().label())
            .number("Simulation", Format.PLAIN, line -> line.getKey().simulation());
    for (Product product : Product.values()) {
      grid.number(
          DisplayNames.of(product) + " (" + valuation.currencies.overall() + "/MWh)",
          Format.PRICE,
          line -> line.getValue()[product.ordinal()]);
    }
    return grid.build();
  }

  private static Chart[] charts(ValuationResults valuation, Function<String, Chart> chart) {
    return valuation.detailed.stream()
        .limit(CHARTED_ASSETS)
        .map(asset -> chart.apply(asset).of(asset))
        .toArray(Chart[]::new);
  }
}
