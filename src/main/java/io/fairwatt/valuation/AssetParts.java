package io.fairwatt.valuation;

import static java.util.Comparator.comparing;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** One asset's section of the page. */
record AssetParts(ValuationResults valuation, String asset) {
  /** The y axis of a cumulative distribution. */
  static final double[] PERCENTILES = IntStream.rangeClosed(1, 99).asDoubleStream().toArray();

  List<ReportPart> all() {
    List<ReportPart> parts =
        new ArrayList<>(
            List.of(
                priceGrid(),
                Text.note(
                    "± is the standard error of the simulation, not the model's. The Gaussian row is take-all and a stress bound: it applies hourly volatility to whole months."),
                levels()));
    if (valuation.model() != ModelName.GAUSSIAN) {
      parts.addAll(List.of(policies(), waterfall(), distribution()));
      tornado().ifPresent(parts::add);
      CaptureParts.chart(valuation, List.of(asset)).ifPresent(parts::add);
    }
    parts.addAll(RevenueParts.of(valuation, asset));
    parts.addAll(new HistoryParts(valuation, asset).all());
    return parts;
  }

  Chart levels() {
    Chart chart =
        byProduct(
            "Fixed price by level: "
                + valuation.model().label()
                + " model, "
                + DisplayNames.of(valuation.policy));
    for (double level : valuation.levels) {
      chart = chart.with(Format.level(level), prices(valuation.policy, level));
    }
    return chart;
  }

  private Grid priceGrid() {
    List<FairPriceRow> rows =
        valuation.prices.stream()
            .filter(
                row ->
                    row.asset().equals(asset)
                        && row.level() == valuation.riskLevel
                        && (row.policy() == valuation.policy || row.model() == ModelName.GAUSSIAN))
            .sorted(comparing(FairPriceRow::model).thenComparing(FairPriceRow::product))
            .toList();
    Grid.Builder<FairPriceRow> grid =
        Grid.of(
                "Fixed prices in "
                    + rows.get(0).market()
                    + ", "
                    + currency()
                    + "/MWh, "
                    + DisplayNames.of(valuation.policy),
                rows)
            .text("Model", row -> row.model().label())
            .text("Product", row -> DisplayNames.of(row.product()))
            .number("Mean", Format.PRICE, each -> each.estimate().mean());
    for (double level : valuation.levels) {
      Function<FairPriceRow, FairPriceRow> at =
          row ->
              valuation.row(asset, row.model(), row.policy(), row.product(), level).orElseThrow();
      grid.number(Format.level(level), Format.PRICE, row -> at.apply(row).estimate().price())
          .number("±", Format.PRICE, row -> at.apply(row).estimate().stdError());
    }
    return grid.build();
  }

  private Chart policies() {
    Chart chart =
        byProduct(
            "Take-all against no-take: "
                + valuation.model().label()
                + " model, "
                + Format.level(valuation.riskLevel));
    for (Policy policy : Policy.values()) {
      chart = chart.with(DisplayNames.of(policy), prices(policy, valuation.riskLevel));
    }
    return chart;
  }

  private Chart waterfall() {
    Product product = valuation.settled(asset);
    List<PriceComponentRow> steps =
        valuation.detail(PriceComponentRow.class, PriceComponentRow::asset, asset).stream()
            .filter(
                row ->
                    row.model() == valuation.model()
                        && row.policy() == valuation.policy
                        && row.product() == product)
            .sorted(comparing(PriceComponentRow::component))
            .toList();
    return Chart.waterfall(
        "From the forward to the " + DisplayNames.of(product) + " price",
        currency() + "/MWh",
        steps.stream().map(row -> DisplayNames.phrase(row.component().label())).toList(),
        steps.stream().mapToDouble(PriceComponentRow::value).toArray(),
        Format.level(valuation.riskLevel) + " price");
  }

  private Chart distribution() {
    Chart chart =
        Chart.xy(
            "Simulated merchant price: "
                + DisplayNames.of(valuation.settled(asset))
                + ", "
                + DisplayNames.of(valuation.policy),
            currency() + "/MWh over the term",
            "% of futures below");
    for (ModelName model : valuation.models) {
      Optional<double[]> curve =
          valuation.curve(asset, CurveRow.percentiles(model, Measure.PRICE, valuation.policy));
      chart =
          curve.isEmpty()
              ? chart
              : chart.with(model.label(), Chart.Style.LINE, curve.get(), PERCENTILES);
    }
    return chart;
  }

  private Optional<Chart> tornado() {
    Product product = valuation.settled(asset);
    List<SensitivityRow> rows =
        valuation.detail(SensitivityRow.class, SensitivityRow::asset, asset).stream()
            .filter(
                row ->
                    row.model() == valuation.model()
                        && row.policy() == valuation.policy
                        && row.product() == product)
            .sorted(comparing(SensitivityRow::shock))
            .toList();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    List<SensitivityRow> up = rows.stream().filter(row -> row.size() > 0).toList();
    return Optional.of(
        Chart.tornado(
                "What moves the "
                    + Format.level(valuation.riskLevel)
                    + " "
                    + DisplayNames.of(product)
                    + " price (volume moves only revenue)",
                "Change in " + currency() + "/MWh",
                up.stream()
                    .map(
                        row ->
                            DisplayNames.of(row.shock())
                                + " ±"
                                + (row.shock() == Shock.DISCOUNT_RATE_UP
                                    ? "1 point"
                                    : DisplayNames.percent(row.size())))
                    .toList(),
                0)
            .with(
                "Lower",
                rows.stream()
                    .filter(row -> row.size() < 0)
                    .mapToDouble(each -> each.effect().priceChange())
                    .toArray())
            .with(
                "Higher", up.stream().mapToDouble(each -> each.effect().priceChange()).toArray()));
  }

  private Chart byProduct(String title) {
    return Chart.bars(
        title,
        "Product",
        currency() + "/MWh",
        valuation.products(asset).stream().map(DisplayNames::of).toList());
  }

  private double[] prices(Policy policy, double level) {
    return valuation.products(asset).stream()
        .mapToDouble(product -> valuation.price(asset, valuation.model(), policy, product, level))
        .toArray();
  }

  private Currency currency() {
    return valuation.currencies.forName(asset);
  }
}
