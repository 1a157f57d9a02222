package io.fairwatt.valuation;

import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.lake.Results;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.pricing.Backtest;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report of {@code backtest}. */
final class BacktestReport {
  private static final int CHARTED_YEARS = 12;

  private BacktestReport() {}

  public static Report of(Results results, Backtest backtest) {
    RunCurrencies currencies = RunCurrencies.of(results);
    Currency currency = currencies.overall();

    List<BacktestRow> all = results.rows(BacktestRow.class);
    // The blends of day-ahead and real time would count the same errors twice.
    List<BacktestRow> rows =
        all.stream().filter(row -> row.product().hub() != Product.DMB_HUB).toList();
    Map<ModelName, List<BacktestRow>> byModel =
        rows.stream().collect(groupingBy(BacktestRow::model, TreeMap::new, Collectors.toList()));
    List<List<BacktestRow>> byAsset =
        List.copyOf(
            rows.stream()
                .collect(
                    groupingBy(
                        row -> List.of(row.asset(), row.model()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    Grid detail =
        Grid.of("Every prediction, take-all, " + currency + "/MWh", all)
            .with(currencies.nameColumn("Asset", BacktestRow::asset))
            .number("Year", Format.PLAIN, BacktestRow::year)
            .text("Model", row -> row.model().label())
            .text("Product", row -> DisplayNames.of(row.product()))
            .number("Predicted", Format.PRICE, each -> each.takeAll().predicted())
            .number("Actual", Format.PRICE, each -> each.takeAll().actual())
            .number("Error", Format.PRICE, each -> each.takeAll().error())
            .number("Error in %", Format.PERCENT, BacktestReport::share)
            .number("P10", Format.PRICE, each -> each.bands().p10())
            .number("P90", Format.PRICE, each -> each.bands().p90())
            .number(
                "Stopping, predicted", Format.PRICE, each -> each.stopping().predictedStopping())
            .number("Stopping, actual", Format.PRICE, each -> each.stopping().actualStopping())
            .build();
    return new Report("Backtest")
        .lead(
            Text.answer(answer(byModel, currency)),
            Text.plain(method(backtest)),
            scores(
                Grid.of(
                    "Error over the RT and DA products, " + currency + "/MWh",
                    List.copyOf(byModel.values()))),
            Text.note(
                "Errors are predicted less actual, take-all unless said. The stopping error is that of what stopping at negative prices adds to the price. A well calibrated model has 80% and 50% inside its bands; a wide band is no merit. The Gaussian model prices one hub product only."))
        .section(
            "By asset",
            List.of(
                chart(byModel, currency),
                scores(
                    Grid.of("Error by asset, " + currency + "/MWh", byAsset)
                        .with(currencies.nameColumn("Asset", group -> group.get(0).asset()))),
                detail))
        .sheet("Backtest", detail);
  }

  private static String answer(Map<ModelName, List<BacktestRow>> byModel, Currency currency) {
    return "On average, a held-out year's price was missed by "
        + byModel.entrySet().stream()
            .map(
                model ->
                    Format.PRICE.show(
                            mean(row -> Math.abs(row.takeAll().error()))
                                .applyAsDouble(model.getValue()))
                        + " "
                        + currency
                        + "/MWh with the "
                        + model.getKey().label()
                        + " model")
            .collect(Collectors.joining(", "))
        + ".";
  }

  private static String method(Backtest backtest) {
    int horizon = backtest.horizonYears();
    boolean forward = backtest.mode() == Backtest.Mode.WALK_FORWARD;
    return "Each year's capture price is predicted from "
        + (!forward
            ? "the other years"
            : horizon == 1 ? "earlier years" : "the years at least " + horizon + " back")
        + (backtest.yearlyQuotes() ? ", with its own yearly baseload " : ", with its own monthly ")
        + (backtest.curve() == Backtest.KnownAverages.BOTH
            ? "hub averages of each auction"
            : backtest.curve() + " hub averages")
        + " as forwards. So this tests shape, basis and volume weighting, and not the forwards.";
  }

  private static Grid scores(Grid.Builder<List<BacktestRow>> grid) {
    return grid.text("Model", group -> group.get(0).model().label())
        .number("Cases", Format.WHOLE, List::size)
        .number("Abs. error", Format.PRICE, mean(row -> Math.abs(row.takeAll().error())))
        .number("in %", Format.PERCENT, mean(row -> Math.abs(share(row))))
        .number("Bias", Format.PRICE, mean(each -> each.takeAll().error()))
        .number("in %", Format.PERCENT, mean(BacktestReport::share))
        .number(
            "No-take error",
            Format.PRICE,
            mean(row -> Math.abs(row.noTake().predictedNoTake() - row.noTake().actualNoTake())))
        .number(
            "in %", Format.PERCENT, mean(row -> Math.abs(row.percent().noTakeErrorPercent()) / 100))
        .number(
            "Stopping error", Format.PRICE, mean(row -> Math.abs(row.stopping().stoppingError())))
        .number("In P10-P90", Format.PERCENT, mean(row -> row.bands().insideP10P90() ? 1 : 0))
        .number("In P25-P75", Format.PERCENT, mean(row -> row.bands().insideP25P75() ? 1 : 0))
        .build();
  }

  private static double share(BacktestRow row) {
    return row.percent().errorPercent() / 100;
  }

  private static Chart chart(Map<ModelName, List<BacktestRow>> byModel, Currency currency) {
    Function<BacktestRow, String> label = row -> row.year() + " " + row.asset();
    List<String> years =
        byModel.values().iterator().next().stream()
            .map(label)
            .distinct()
            .limit(CHARTED_YEARS)
            .toList();
    Chart chart =
        Chart.bars(
            "Mean error of each held-out year",
            "",
            "Predicted less actual, " + currency + "/MWh",
            years);
    for (var entry : byModel.entrySet()) {
      chart =
          chart.with(
              entry.getKey().label(),
              years.stream()
                  .mapToDouble(
                      year ->
                          mean(each -> each.takeAll().error())
                              .applyAsDouble(
                                  entry.getValue().stream()
                                      .filter(row -> label.apply(row).equals(year))
                                      .toList()))
                  .toArray());
    }
    return chart;
  }

  private static ToDoubleFunction<List<BacktestRow>> mean(ToDoubleFunction<BacktestRow> value) {
    return group -> Statistics.mean(group.stream().mapToDouble(value).toArray());
  }
}
