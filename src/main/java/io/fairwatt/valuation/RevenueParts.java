package io.fairwatt.valuation;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;

import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/** The hourly model's revenue, for an asset or the portfolio. */
final class RevenueParts {
  private static final int CHARTED_SHARES = 12;
  private static final double MILLION = 1e6;

  private RevenueParts() {}

  static List<ReportPart> portfolio(ValuationResults valuation) {
    Currency currency = valuation.currencies.forName(PortfolioName.IN_VALUATIONS);
    List<RiskShareRow> all =
        valuation.results.rows(RiskShareRow.class, "policy", List.of(valuation.policy.label()));
    RiskShareRow total =
        all.stream()
            .filter(row -> row.asset().equals(PortfolioName.IN_VALUATIONS))
            .findFirst()
            .orElseThrow();
    List<RiskShareRow> assets =
        all.stream()
            .filter(row -> !row.equals(total))
            .sorted(comparingDouble(RiskShareRow::tailShare).reversed())
            .toList();
    List<RiskShareRow> largest = assets.subList(0, Math.min(assets.size(), CHARTED_SHARES));
    List<ReportPart> parts =
        new ArrayList<>(
            List.of(
                Text.plain(
                    "Staying merchant, the portfolio earns "
                        + millions(total.meanRevenue(), currency)
                        + " million over the term on average, and "
                        + millions(total.tailRevenue(), currency)
                        + " million in the worst "
                        + tail(valuation)
                        + " of futures. That is "
                        + millions(total.diversificationBenefit(), currency)
                        + " million more than the assets' own worst cases add up to.")));
    parts.add(
        Chart.bars(
                "Share of the portfolio's shortfall in its worst futures",
                "Asset",
                "% of the shortfall",
                largest.stream().map(RiskShareRow::asset).toList())
            .with("Share", largest.stream().mapToDouble(row -> 100 * row.tailShare()).toArray()));
    parts.addAll(of(valuation, PortfolioName.IN_VALUATIONS));
    parts.add(
        Grid.of("Risk shares over the term, " + currency + " million", assets)
            .text("Asset", RiskShareRow::asset)
            .number("Mean revenue", Format.PRICE, row -> row.meanRevenue() / MILLION)
            .number("CVaR alone", Format.PRICE, row -> row.standaloneCvar() / MILLION)
            .number("In the portfolio's tail", Format.PRICE, row -> row.tailRevenue() / MILLION)
            .number("Share of shortfall", Format.PERCENT, RiskShareRow::tailShare)
            .build());
    return parts;
  }

  /** The revenue of an asset or the portfolio. Empty where the hourly model did not run. */
  static List<ReportPart> of(ValuationResults valuation, String asset) {
    Optional<double[]> curve =
        valuation.curve(
            asset, CurveRow.percentiles(ModelName.HOURLY, Measure.REVENUE, valuation.policy));
    if (curve.isEmpty()) {
      return List.of();
    }
    Currency currency = valuation.currencies.forName(asset);
    List<RevenueRiskRow> all = valuation.detail(RevenueRiskRow.class, RevenueRiskRow::asset, asset);
    List<RevenueRiskRow> revenue =
        all.stream()
            .filter(row -> row.measure() == Measure.REVENUE && row.policy() == valuation.policy)
            .sorted(
                comparing(
                    (RevenueRiskRow row) ->
                        Objects.requireNonNullElse(row.year(), Integer.MAX_VALUE)))
            .toList();
    BiFunction<RevenueRiskRow, Policy, Double> mwh =
        (of, policy) ->
            all.stream()
                .filter(
                    row ->
                        row.measure() == Measure.VOLUME
                            && row.policy() == policy
                            && Objects.equals(row.year(), of.year()))
                .mapToDouble(each -> each.spread().mean())
                .sum();
    String basis =
        DisplayNames.of(revenue.get(0).product()) + ", " + DisplayNames.of(valuation.policy);
    return List.of(
        Chart.xy(
                "Merchant revenue over the term: " + basis,
                currency + " million, undiscounted",
                "% of futures below")
            .with(
                "Revenue",
                Chart.Style.LINE,
                Arrays.stream(curve.get()).map(amount -> amount / MILLION).toArray(),
                AssetParts.PERCENTILES),
        Grid.of(
                "Merchant revenue in " + currency + " million, and energy: hourly model, " + basis,
                revenue)
            .text("Year", row -> Objects.toString(row.year(), "Term"))
            .number("Mean", Format.PRICE, row -> row.spread().mean() / MILLION)
            .number("P10", Format.PRICE, row -> row.spread().p10() / MILLION)
            .number("P90", Format.PRICE, row -> row.spread().p90() / MILLION)
            .number("VaR", Format.PRICE, row -> row.tail().var() / MILLION)
            .number("CVaR", Format.PRICE, row -> row.tail().cvar() / MILLION)
            .number("Output, MWh", Format.WHOLE, row -> mwh.apply(row, Policy.TAKE_ALL))
            .number(
                "Lost to no-take, MWh",
                Format.WHOLE,
                row -> mwh.apply(row, Policy.TAKE_ALL) - mwh.apply(row, Policy.NO_TAKE))
            .build(),
        Text.note(
            "Revenue falls below VaR in "
                + tail(valuation)
                + " of futures, and CVaR is its mean in those."));
  }

  private static String tail(ValuationResults valuation) {
    return DisplayNames.percent(
        BigDecimal.ONE
            .subtract(BigDecimal.valueOf(valuation.assumptions.tailConfidence()))
            .doubleValue());
  }

  private static String millions(double amount, Currency currency) {
    return currency.amount(Format.TENTHS.show(amount / MILLION));
  }
}
