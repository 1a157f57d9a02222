package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Format.MONEY;
import static io.fairwatt.report.parts.Format.PERCENT;
import static io.fairwatt.report.parts.Format.PRICE;
import static io.fairwatt.report.parts.Format.TENTHS;
import static io.fairwatt.report.parts.Format.WHOLE;
import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;

import io.fairwatt.lake.Results;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.hybrid.Offtake;
import io.fairwatt.model.offtake.hybrid.Route;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A contract and bids together, against either alone. */
final class HybridReport {

  private HybridReport() {}

  public static Report of(Results results, RiskAppetite seller) {
    RunCurrencies currencies = RunCurrencies.of(results);
    List<HybridTermsRow> terms = results.rows(HybridTermsRow.class);
    Report report = new Report("Contract and bids together");
    List<String> cases =
        Pages.shown(terms.stream().map(HybridTermsRow::Case).distinct().toList(), report);
    var backtest = results.rows(HybridBacktestRow.class, "case", cases);
    var policies = results.rows(HybridPolicyRow.class, "case", cases);
    var years =
        where(backtest, row -> row.month() == null).stream()
            .sorted(
                Comparator.comparing(HybridBacktestRow::Case)
                    .thenComparing(HybridBacktestRow::offtake))
            .toList();
    ComparisonParts compared =
        new ComparisonParts(
            results.rows(OfftakeComparisonRow.class, "case", cases),
            results.rows(OfftakeFrontierRow.class, "case", cases),
            currencies.overall());
    for (String name : cases) {
      Currency currency = currencies.forName(name);
      var own = where(terms, row -> row.Case().equals(name) && row.offtake() == Offtake.HYBRID);
      List<HybridTermsRow> best =
          recommended(results, where(terms, row -> row.Case().equals(name)));
      String advice =
          name
              + ": "
              + countMonths(best)
              + advice(own, where(years, row -> row.Case().equals(name)), currency)
              + compared.of(name, currency).advice(seller);
      report.lead(name.equals(cases.get(0)) ? Text.answer(advice) : Text.plain(advice));
      List<ReportPart> parts = new ArrayList<>(compared.of(name, currency).parts(seller));
      parts.add(
          terms(
              Grid.of("Each month's best offtake", best)
                  .text("Offtake", row -> name(row.offtake())),
              currency));
      parts.add(terms(Grid.of("The hybrid's terms", own), currency));
      var bids = where(policies, row -> row.Case().equals(name) && row.offtake() == Offtake.HYBRID);
      if (!bids.isEmpty()) {
        parts.add(bids(bids));
      }
      var months = where(backtest, row -> row.Case().equals(name) && row.month() != null);
      if (!months.isEmpty()) {
        parts.add(revenueByMonth(months, currency));
      }
      report.section(name, parts);
    }
    report.sheet(
        "Terms",
        terms(
            Grid.of("Terms", terms)
                .with(currencies.nameColumn("Case", HybridTermsRow::Case))
                .text("Offtake", row -> name(row.offtake())),
            currencies.overall()));
    if (!compared.routes().isEmpty()) {
      report.sheet("Side by side", compared.sheet(currencies)).sheet("Frontier", compared.picks());
    }
    if (!years.isEmpty()) {
      report.lead(heldOut(years, currencies)).sheet("Held-out year", heldOut(years, currencies));
    }
    return report.lead(
        Text.note(
            format(
                "Contracts settle day by day. CVaR is mean revenue on the worst %s of days. The"
                    + " hybrid's bids follow the same day's earlier output, which is not known when"
                    + " a real day-ahead auction closes; the fixed bids can be lodged as they are.",
                PERCENT.show(1 - seller.beta()))));
  }

  /**
   * The terms that are recommended for each of a case's months. Runs of earlier releases stored no
   * recommendation, and get it from the same rule.
   */
  private static List<HybridTermsRow> recommended(Results results, List<HybridTermsRow> ofCase) {
    List<HybridRecommendationRow> recommended =
        results.has(HybridRecommendationRow.class)
            ? results.rows(HybridRecommendationRow.class, "case", List.of(ofCase.get(0).Case()))
            : HybridRecommendationRow.choose(ofCase);
    return ofCase.stream()
        .filter(
            row ->
                recommended.contains(
                    new HybridRecommendationRow(row.Case(), row.month(), row.offtake())))
        .sorted(
            Comparator.comparing(HybridTermsRow::month, Comparator.nullsFirst(Integer::compare)))
        .toList();
  }

  private static String countMonths(List<HybridTermsRow> best) {
    int withBids = where(best, row -> row.offtake() != Offtake.PPA).size();
    return best.isEmpty()
        ? ""
        : format(
            "the contract alone is best in %d of %d months, and fixed bids beside it in %d. ",
            best.size() - withBids, best.size(), withBids);
  }

  private static String advice(
      List<HybridTermsRow> terms, List<HybridBacktestRow> years, Currency currency) {
    double share =
        terms.stream()
            .mapToDouble(each -> each.expected().bidShare())
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    String advice = format("The hybrid bids %s of output in the mean month.", PERCENT.show(share));
    if (!years.isEmpty()) {
      double hybrid = years.get(Offtake.HYBRID.ordinal()).seller().revenue();
      advice +=
          format(
              " In %d it would have earned %s than the contract alone, and %s than spot alone.",
              years.get(0).year(),
              currency.moreOrLess(hybrid - years.get(Offtake.PPA.ordinal()).seller().revenue()),
              currency.moreOrLess(hybrid - years.get(Offtake.SPOT.ordinal()).seller().revenue()));
    }
    return share < 0.02
        ? advice + " Calm hours rule out most bids; hybrid.shortfall-share lets bids risk them."
        : advice;
  }

  private static Grid heldOut(List<HybridBacktestRow> years, RunCurrencies currencies) {
    Currency currency = currencies.overall();

    return Grid.of("The held-out year, designed on the years before it", years)
        .with(currencies.nameColumn("Case", HybridBacktestRow::Case))
        .text("Offtake", row -> name(row.offtake()))
        .number("Revenue (" + currency + ")", MONEY, each -> each.seller().revenue())
        .number("Daily CVaR (" + currency + ")", MONEY, each -> each.seller().dailyCvar())
        .number("Bid (MWh)", WHOLE, each -> each.bids().bidMwh())
        .number("Bought back (MWh)", WHOLE, each -> each.bids().boughtBackMwh())
        .number("Buyer's surplus (" + currency + ")", MONEY, each -> each.buyer().buyerSurplus())
        .number("No regret", PERCENT, each -> each.buyer().buyerNoRegret())
        .build();
  }

  private static Grid terms(Grid.Builder<HybridTermsRow> grid, Currency currency) {
    return grid.text("Month", row -> Pages.month(row.month()))
        .number("Price (" + currency + "/MWh)", PRICE, each -> each.agreed().price())
        .number("Daily quantity (MWh)", TENTHS, each -> each.agreed().dailyQuantity())
        .number("Excess price (" + currency + "/MWh)", PRICE, each -> each.agreed().excessPrice())
        .number("Output bid", PERCENT, each -> each.expected().bidShare())
        .number("Daily revenue (" + currency + ")", MONEY, each -> each.expected().dailyRevenue())
        .number("Daily CVaR (" + currency + ")", MONEY, each -> each.expected().dailyCvar())
        .text("Note", HybridTermsRow::note)
        .build();
  }

  private static Chart bids(List<HybridPolicyRow> policy) {
    Chart chart =
        Chart.heatMap("The hybrid's mean bid", "Hour ending", "Month", "MWh", Pages.HOURS);
    for (int first = 0; first < policy.size(); first += Pages.HOURS.size()) {
      List<HybridPolicyRow> day = policy.subList(first, first + Pages.HOURS.size());
      chart = chart.with(Pages.month(day.get(0).month()), values(day, HybridPolicyRow::meanBid));
    }
    return chart;
  }

  private static Chart revenueByMonth(List<HybridBacktestRow> months, Currency currency) {
    List<String> names = months.stream().map(row -> Pages.month(row.month())).distinct().toList();
    Chart chart =
        Chart.lines("Revenue in " + months.get(0).year(), "Month", currency.symbol(), names);
    for (Offtake offtake : Offtake.values()) {
      var own = where(months, row -> row.offtake() == offtake);
      chart = chart.with(name(offtake), values(own, each -> each.seller().revenue()));
    }
    return chart;
  }

  private static String name(Offtake offtake) {
    return ComparisonParts.name(Route.of(offtake));
  }
}
