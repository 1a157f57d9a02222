package io.fairwatt.valuation;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What an asset's prices rest on: its output, forwards, history and checks. */
record HistoryParts(ValuationResults valuation, String asset) {
  List<ReportPart> all() {
    List<ReportPart> parts =
        new ArrayList<>(
            List.of(
                Text.heading("Output and forwards"),
                generation(),
                forwards(valuation.model() == ModelName.HOURLY)));
    gaussianBands().ifPresent(parts::add);
    parts.add(Text.heading("History"));
    valuation
        .curve(asset, CurveRow.PRICE_BY_HOUR)
        .ifPresent(grid -> parts.add(heatMap("Mean hub price", currency() + "/MWh", grid)));
    valuation
        .curve(asset, CurveRow.OUTPUT_BY_HOUR)
        .ifPresent(grid -> parts.add(heatMap("Mean output", "MW", grid)));
    List<DiagnosticRow> metrics =
        valuation.detail(DiagnosticRow.class, DiagnosticRow::asset, asset);
    parts.add(
        Grid.of(
                "Prices, spreads and basis (busbar less hub), " + currency() + "/MWh",
                metrics.stream()
                    .filter(
                        row ->
                            !Double.isNaN(row.statistic().p50())
                                && !row.statistic().metric().equals("gen"))
                    .toList())
            .text("Hourly series", row -> DisplayNames.phrase(row.statistic().metric()))
            .number("Mean", Format.PRICE, each -> each.statistic().mean())
            .with(HistoryParts::spread)
            .build());
    Map<String, Double> means =
        metrics.stream()
            .collect(toMap(each -> each.statistic().metric(), each -> each.statistic().mean()));
    parts.add(
        Grid.of(
                "Prices against output",
                Arrays.stream(Product.values())
                    .filter(product -> means.containsKey(product.label()))
                    .toList())
            .text("Price", DisplayNames::of)
            .number(
                "Correlation with output",
                Format.THOUSANDTHS,
                product -> means.getOrDefault("corr_gen_" + product.label(), Double.NaN))
            .number(
                "Hours below zero",
                Format.PERCENT,
                product ->
                    means.getOrDefault("negative_price_frequency_" + product.label(), Double.NaN))
            .build());
    parts.add(Text.heading("Checks"));
    parts.add(
        Grid.of(
                "Validation: a failure asks for a look, and stops nothing",
                valuation.detail(ValidationRow.class, ValidationRow::asset, asset))
            .text("Check", row -> DisplayNames.phrase(row.check()))
            .text("Result", row -> row.status() == ValidationRow.CheckStatus.PASS ? "pass" : "FAIL")
            .text("Detail", ValidationRow::detail)
            .build());
    List<DataQualityRow> quality =
        valuation.detail(DataQualityRow.class, DataQualityRow::asset, asset);
    parts.add(
        Grid.of("Data quality", quality.stream().filter(row -> row.count() > 0).toList())
            .text("Check", row -> DisplayNames.phrase(row.check()))
            .number("Count", Format.WHOLE, DataQualityRow::count)
            .text("Detail", DataQualityRow::detail)
            .build());
    parts.add(
        Text.note(
            "Looked for and not found: "
                + quality.stream()
                    .filter(row -> row.count() == 0)
                    .map(row -> row.check().replace('_', ' '))
                    .collect(joining(", "))
                + "."));
    return parts;
  }

  Chart generation() {
    Chart chart =
        Chart.stackedBars(
            "Planned output in the first year",
            "Month",
            "MWh",
            months().stream().limit(12).toList());
    for (Period period : Period.values()) {
      chart =
          chart.with(
              DisplayNames.of(period),
              valuation.plan(asset, period).stream()
                  .limit(12)
                  .mapToDouble(GenerationPlanRow::mwh)
                  .toArray());
    }
    return chart;
  }

  Chart forwards(boolean bands) {
    Chart chart =
        Chart.lines(
            bands ? "Hub forwards, with the hourly model's P10 to P90" : "Hub forwards",
            "Month",
            currency() + "/MWh",
            months());
    for (Period period : Period.values()) {
      chart = chart.with(DisplayNames.of(period), series(period, GenerationPlanRow::forward));
    }
    for (Period period : bands ? List.of(Period.values()) : List.<Period>of()) {
      chart =
          chart.withBand(
              DisplayNames.of(period),
              series(period, each -> each.band().forwardP10()),
              series(period, each -> each.band().forwardP90()));
    }
    return chart;
  }

  private Optional<Chart> gaussianBands() {
    List<ForwardSimulationRow> peak =
        valuation.detail(ForwardSimulationRow.class, ForwardSimulationRow::asset, asset).stream()
            .filter(row -> row.period() == Period.PEAK)
            .toList();
    return peak.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Chart.lines(
                    "Peak forward, with the Gaussian model's P25 to P75",
                    "Month",
                    currency() + "/MWh",
                    months())
                .with("Peak", series(Period.PEAK, GenerationPlanRow::forward))
                .withBand(
                    "Peak",
                    peak.stream().mapToDouble(ForwardSimulationRow::p25).toArray(),
                    peak.stream().mapToDouble(ForwardSimulationRow::p75).toArray()));
  }

  private List<String> months() {
    return valuation.plan(asset, Period.PEAK).stream()
        .map(row -> YearMonth.of(row.year(), row.month()).toString())
        .toList();
  }

  private double[] series(Period period, ToDoubleFunction<GenerationPlanRow> value) {
    return valuation.plan(asset, period).stream().mapToDouble(value).toArray();
  }

  private static Chart heatMap(String title, String unit, double[] grid) {
    Chart chart =
        Chart.heatMap(
            title + " by month and hour",
            "Hour ending",
            "Month",
            unit,
            IntStream.rangeClosed(1, 24).mapToObj(String::valueOf).toList());
    for (int month = 0; month < 12; month++) {
      chart =
          chart.with(
              DisplayNames.MONTHS.get(month),
              Arrays.copyOfRange(grid, 24 * month, 24 * month + 24));
    }
    return chart;
  }

  static Grid.Builder<DiagnosticRow> spread(Grid.Builder<DiagnosticRow> grid) {
    return grid.number("P10", Format.PRICE, each -> each.statistic().p10())
        .number("P50", Format.PRICE, each -> each.statistic().p50())
        .number("P90", Format.PRICE, each -> each.statistic().p90())
        .number("Std", Format.PRICE, each -> each.statistic().std());
  }

  private Currency currency() {
    return valuation.currencies.forName(asset);
  }
}
