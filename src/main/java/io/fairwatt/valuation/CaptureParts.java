package io.fairwatt.valuation;

import static java.util.Comparator.comparing;

import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Capture rates, as they were and as the hourly model expects them. */
final class CaptureParts {
  /** More lines than this cannot be told apart. */
  private static final int CHARTED_ASSETS = 4;

  private CaptureParts() {}

  static Optional<Chart> overview(ValuationResults valuation) {
    List<String> assets = valuation.detailed.stream().limit(CHARTED_ASSETS).toList();
    return chart(valuation, assets)
        .map(
            chart ->
                assets.size() < valuation.assets.size()
                    ? chart.of("First " + assets.size() + " assets")
                    : chart);
  }

  static Optional<Chart> chart(ValuationResults valuation, List<String> assets) {
    List<CaptureRateRow> rows =
        valuation.detail(CaptureRateRow.class).stream()
            .filter(row -> assets.contains(row.asset()))
            .toList();
    if (rows.stream().noneMatch(row -> row.kind() == CaptureRateRow.RateSource.FORECAST)) {
      return Optional.empty();
    }
    var span = rows.stream().mapToInt(CaptureRateRow::year).summaryStatistics();
    int[] years = IntStream.rangeClosed(span.getMin(), span.getMax()).toArray();
    Chart chart =
        Chart.lines(
            "Capture rate at the hub: history, and forecast with P10 to P90",
            "Year",
            "% of the baseload price",
            Arrays.stream(years).mapToObj(String::valueOf).toList());
    for (String asset : assets) {
      chart = chart.with(asset, percent(rows, asset, years, CaptureRateRow::captureRate));
    }
    for (String asset : assets) {
      chart =
          chart.withBand(
              asset,
              percent(rows, asset, years, CaptureRateRow::p10),
              percent(rows, asset, years, CaptureRateRow::p90));
    }
    return Optional.of(chart);
  }

  static Grid grid(ValuationResults valuation, String scope) {
    return Grid.of(
            "What the output earns at the hub, over the hub's average price" + scope,
            valuation.detail(CaptureRateRow.class))
        .text("Asset", CaptureRateRow::asset)
        .number("Year", Format.PLAIN, CaptureRateRow::year)
        .text("Kind", row -> row.kind().label())
        .number("Capture rate", Format.PERCENT, CaptureRateRow::captureRate)
        .number("P10", Format.PERCENT, CaptureRateRow::p10)
        .number("P90", Format.PERCENT, CaptureRateRow::p90)
        .build();
  }

  /** Where a year is both history and forecast, the forecast shows. */
  private static double[] percent(
      List<CaptureRateRow> rows, String asset, int[] years, ToDoubleFunction<CaptureRateRow> rate) {
    return Arrays.stream(years)
        .mapToDouble(
            year ->
                rows.stream()
                    .filter(row -> row.asset().equals(asset) && row.year() == year)
                    .max(comparing(CaptureRateRow::kind))
                    .map(row -> 100 * rate.applyAsDouble(row))
                    .orElse(Double.NaN))
        .toArray();
  }
}
