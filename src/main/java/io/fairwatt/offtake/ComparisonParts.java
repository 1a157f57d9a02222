package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Pages.where;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.hybrid.Route;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares selling one plant at spot, under contracts and under the hybrid, and shows at which
 * appetite for risk each is best.
 */
record ComparisonParts(
    List<OfftakeComparisonRow> routes, List<OfftakeFrontierRow> frontier, Currency currency) {
  ComparisonParts of(String name, Currency ofCase) {
    return new ComparisonParts(
        where(routes, row -> row.Case().equals(name)),
        where(frontier, row -> row.Case().equals(name)),
        ofCase);
  }

  /**
   * A sentence on the way to sell that the seller's appetite picks. It starts with a space, or is
   * empty.
   */
  String advice(RiskAppetite seller) {
    return frontier.stream()
        .filter(row -> row.fromMu() <= seller.mu())
        .reduce((earlier, later) -> later)
        .map(
            row ->
                " Over a whole year, your appetite for risk picks '"
                    + name(row.route())
                    + "'."
                    + buyersLoss(row.route()))
        .orElse("");
  }

  /**
   * Warns if the pick costs the buyer much on average. The buyer's constraint counts only how often
   * it loses, and not how much.
   */
  private String buyersLoss(Route picked) {
    Map<Route, Double> means =
        years().stream()
            .collect(Collectors.toMap(OfftakeComparisonRow::route, OfftakeComparisonRow::revenue));
    double spot = means.getOrDefault(Route.SPOT, Double.NaN);
    double gain = means.getOrDefault(picked, Double.NaN) - spot;
    return gain > 0.02 * Math.abs(spot)
        ? " That earns "
            + currency.amount(gain)
            + " more than spot on average, at the buyer's cost, so a real buyer may refuse it."
        : "";
  }

  List<ReportPart> parts(RiskAppetite seller) {
    if (routes.isEmpty()) {
      return List.of();
    }
    List<OfftakeComparisonRow> years = years();
    Chart plane =
        Chart.xy(
            "The year's mean revenue against its CVaR: up and right is better",
            "CVaR, " + currency,
            "Mean revenue, " + currency);
    for (OfftakeComparisonRow row : years) {
      plane =
          plane.with(
              name(row.route()),
              Chart.Style.POINTS,
              new double[] {row.cvar()},
              new double[] {row.revenue()});
    }
    return List.of(
        figures(Grid.of("Side by side, on the same simulated years", years)),
        plane,
        picks(),
        byMonth("Mean revenue by month", OfftakeComparisonRow::revenue),
        byMonth("CVaR by month", OfftakeComparisonRow::cvar),
        Text.note(
            "Here CVaR is mean revenue in the worst "
                + Format.PERCENT.show(1 - seller.beta())
                + " of simulated years or months. The pick has the highest CVaR plus weight times mean revenue, with every design kept as it is. It leaves out the hybrid whose bids cannot be lodged. Means that differ by less than two standard errors may be in either order. The yearly contract's last month holds its true-up."));
  }

  Grid sheet(RunCurrencies currencies) {
    return figures(
        Grid.of("Spot, contracts and the hybrid on the same simulated years", routes)
            .with(currencies.nameColumn("Case", OfftakeComparisonRow::Case))
            .text("Month", row -> Pages.month(row.month())));
  }

  Grid picks() {
    return Grid.of("What each appetite for risk picks", frontier)
        .text("Case", OfftakeFrontierRow::Case)
        .text("Best way to sell", row -> name(row.route()))
        .number("Weight on the mean from", Format.PRICE, OfftakeFrontierRow::fromMu)
        .text("Up to", row -> Double.isNaN(row.toMu()) ? "any" : Format.PRICE.show(row.toMu()))
        .build();
  }

  private List<OfftakeComparisonRow> years() {
    return routes.stream()
        .filter(row -> row.month() == null)
        .sorted(Comparator.comparing(OfftakeComparisonRow::route))
        .toList();
  }

  private Chart byMonth(String title, ToDoubleFunction<OfftakeComparisonRow> value) {
    Chart chart =
        Chart.lines(
            title,
            "Month",
            currency.symbol(),
            IntStream.rangeClosed(1, 12).mapToObj(Pages::month).toList());
    for (OfftakeComparisonRow year : years()) {
      chart =
          chart.with(
              name(year.route()),
              values(
                  where(routes, row -> row.route() == year.route() && row.month() != null), value));
    }
    return chart;
  }

  private Grid figures(Grid.Builder<OfftakeComparisonRow> grid) {
    return grid.text("Way to sell", row -> name(row.route()))
        .number("Mean revenue (" + currency + ")", Format.MONEY, OfftakeComparisonRow::revenue)
        .number(
            "Error against spot (" + currency + ")", Format.MONEY, OfftakeComparisonRow::stdError)
        .number("CVaR (" + currency + ")", Format.MONEY, OfftakeComparisonRow::cvar)
        .number("CVaR over mean", Format.PERCENT, OfftakeComparisonRow::normalisedCvar)
        .build();
  }

  static String name(Route route) {
    return switch (route) {
      case SPOT -> "Spot alone";
      case PPA_S2 -> "Yearly contract";
      case PPA_S3 -> "Monthly contracts";
      case PPA_DAILY -> "Daily contract alone";
      case HYBRID_FIXED -> "Hybrid, fixed bids";
      case HYBRID -> "Hybrid";
    };
  }
}
