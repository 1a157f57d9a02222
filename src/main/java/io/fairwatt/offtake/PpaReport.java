package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Format.MONEY;
import static io.fairwatt.report.parts.Format.PERCENT;
import static io.fairwatt.report.parts.Format.PRICE;
import static io.fairwatt.report.parts.Format.TENTHS;
import static io.fairwatt.report.parts.Format.WHOLE;
import static io.fairwatt.report.parts.Pages.format;
import static io.fairwatt.report.parts.Pages.where;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.Results;
import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Strategy;
import io.fairwatt.model.offtake.ppa.Trial;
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
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/** The four strategies' terms, and what they do for each side in and out of sample. */
final class PpaReport {
  private static final Comparator<ContractOutcomeRow> IN_TIME =
      Comparator.comparing(ContractOutcomeRow::year, Comparator.nullsFirst(Integer::compare))
          .thenComparing(ContractOutcomeRow::month, Comparator.nullsFirst(Integer::compare));

  private PpaReport() {}

  public static Report of(Results results, Negotiation negotiation) {
    RunCurrencies currencies = RunCurrencies.of(results);
    Currency currency = currencies.overall();
    List<ContractRow> contracts = results.rows(ContractRow.class);
    Report report = new Report("Power purchase agreements");
    List<String> cases =
        Pages.shown(contracts.stream().map(ContractRow::Case).distinct().toList(), report);
    var outcomes = results.rows(ContractOutcomeRow.class, "case", cases);
    var scores = results.rows(ContractScoreRow.class, "case", cases);
    RiskAppetite seller = negotiation.seller();
    List<ContractRow> advised = new ArrayList<>();
    for (String name : cases) {
      var ownOutcomes = where(outcomes, row -> row.Case().equals(name));
      var ownScores = where(scores, row -> row.Case().equals(name));
      var ownTerms = where(contracts, row -> row.Case().equals(name));
      // Runs of earlier releases stored no recommendation, and get it from the same rule.
      Optional<ContractRecommendationRow> recommended =
          results.has(ContractRecommendationRow.class)
              ? results.rows(ContractRecommendationRow.class, "case", List.of(name)).stream()
                  .findFirst()
              : ContractRecommendationRow.choose(ownOutcomes, negotiation);
      String text =
          name
              + ": "
              + recommended
                  .map(row -> new PpaAdvice(row, ownOutcomes).text(currencies.forName(name)))
                  .orElse("no contract is feasible.");
      report.lead(name.equals(cases.get(0)) ? Text.answer(text) : Text.plain(text));
      recommended.ifPresent(
          best -> advised.addAll(where(ownTerms, row -> row.strategy() == best.strategy())));
      report.section(name, section(ownTerms, ownOutcomes, ownScores, currencies.forName(name)));
    }
    return report
        .lead(
            terms(
                Grid.of("The terms of the best contract", advised)
                    .with(currencies.nameColumn("Case", ContractRow::Case)),
                currency),
            outcomes(
                Grid.of(
                        "Every strategy's year",
                        where(outcomes, row -> row.month() == null && row.trial() == Trial.FITTED))
                    .with(currencies.nameColumn("Case", ContractOutcomeRow::Case)),
                currency),
            Text.note(
                format(
                    "The forecast price (S1 in the tables) is the expected market price, and S2 is one price chosen over the scenarios. Monthly contracts (S3) have their own terms and settlement, and monthly prices (S4) are settled once a year."
                        + " The best has the highest CVaR plus %s times expected revenue."
                        + " CVaR is mean revenue in the worst %s of scenarios. The buyer has no"
                        + " regret when it pays no more than the market. %s",
                    PRICE.show(seller.mu()), PERCENT.show(1 - seller.beta()), basis(outcomes))))
        .sheet(
            "Terms",
            terms(
                Grid.of("Terms", contracts).with(currencies.nameColumn("Case", ContractRow::Case)),
                currency))
        .sheet(
            "Outcomes",
            outcomes(
                Grid.of("Outcomes", where(outcomes, row -> row.month() == null))
                    .with(currencies.nameColumn("Case", ContractOutcomeRow::Case))
                    .text("Trial", row -> row.trial().words()),
                currency));
  }

  private static String basis(List<ContractOutcomeRow> outcomes) {
    List<String> starts =
        outcomes.stream()
            .filter(row -> row.trial() == Trial.FITTED && row.year() != null && row.month() != null)
            .collect(toMap(ContractOutcomeRow::Case, row -> row, BinaryOperator.minBy(IN_TIME)))
            .values()
            .stream()
            .sorted(IN_TIME)
            .map(row -> format("%s %d", Pages.month(row.month()), row.year()))
            .distinct()
            .toList();
    return starts.isEmpty()
        ? "Prices are those of your scenarios."
        : format(
            "The contract runs for twelve months from %s%s, at the forwards' level, and pays on all that the plant could generate.",
            starts.get(0), starts.size() > 1 ? ", or from when a later plant is online" : "");
  }

  private static List<ReportPart> section(
      List<ContractRow> contracts,
      List<ContractOutcomeRow> outcomes,
      List<ContractScoreRow> scores,
      Currency currency) {
    List<ReportPart> parts = new ArrayList<>();
    parts.add(terms(Grid.of("Terms", contracts), currency));
    for (Trial trial : Trial.values()) {
      var years = where(outcomes, row -> row.trial() == trial && row.month() == null);
      if (years.isEmpty()) {
        continue;
      }
      parts.add(
          Text.heading(
              switch (trial) {
                case FITTED -> "On the scenarios that the terms were designed on";
                case FRESH -> "On fresh scenarios";
                case HELD_OUT -> "In " + years.get(0).year() + ", designed on the years before";
              }));
      parts.add(outcomes(Grid.of("The year", years), currency));
      parts.add(scorecard(where(scores, row -> row.trial() == trial), currency));
      var months =
          where(outcomes, row -> row.trial() == trial && row.month() != null).stream()
              .sorted(IN_TIME)
              .toList();
      if (months.isEmpty()) {
        parts.add(
            Chart.bars(
                    "Revenue",
                    "Strategy",
                    currency.symbol(),
                    years.stream().map(r -> r.strategy().title()).toList())
                .with("Expected", values(years, each -> each.seller().revenue()))
                .with("CVaR", values(years, each -> each.seller().cvar())));
      } else if (trial == Trial.HELD_OUT) {
        parts.add(
            monthly(
                "Revenue by month", currency.symbol(), months, each -> each.seller().revenue()));
        parts.add(
            monthly(
                "Buyer's saving by month",
                currency.symbol(),
                months,
                each -> each.gains().buyerSurplus()));
      } else {
        parts.add(
            monthly("CVaR by month", currency.symbol(), months, each -> each.seller().cvar()));
        parts.add(
            monthly(
                "Buyer's chance of no regret", "%", months, r -> 100 * r.gains().buyerNoRegret()));
      }
    }
    return parts;
  }

  private static Grid terms(Grid.Builder<ContractRow> grid, Currency currency) {
    return grid.text("Strategy", row -> row.strategy().title())
        .text("Month", row -> Pages.month(row.month()))
        .number("Price (" + currency + "/MWh)", PRICE, ContractRow::price)
        .number("Quantity (MWh)", WHOLE, ContractRow::quantity)
        .number("Excess price (" + currency + "/MWh)", PRICE, ContractRow::excessPrice)
        .number("No regret", PERCENT, ContractRow::buyerNoRegret)
        .text("Note", ContractRow::note)
        .build();
  }

  private static Grid outcomes(Grid.Builder<ContractOutcomeRow> grid, Currency currency) {
    return grid.text("Strategy", row -> row.strategy().title())
        .number("Revenue (" + currency + ")", MONEY, each -> each.seller().revenue())
        .number("CVaR (" + currency + ")", MONEY, each -> each.seller().cvar())
        .number(
            "Merchant revenue (" + currency + ")", MONEY, each -> each.seller().merchantRevenue())
        .number("No regret", PERCENT, each -> each.gains().buyerNoRegret())
        .number("Buyer's surplus (" + currency + ")", MONEY, each -> each.gains().buyerSurplus())
        .number("Seller's surplus (" + currency + ")", MONEY, each -> each.gains().sellerSurplus())
        .build();
  }

  private static Grid scorecard(List<ContractScoreRow> scores, Currency currency) {
    return Grid.of("Value over the forecast price, and the scorecard in points", scores)
        .text("Strategy", row -> row.strategy().title())
        .number("Revenue gained (" + currency + ")", MONEY, each -> each.measures().vss())
        .number("With CVaR (" + currency + ")", MONEY, each -> each.measures().riskAdjustedVss())
        .number("Ease", TENTHS, each -> each.points().easePoints())
        .number("Revenue", TENTHS, each -> each.points().revenuePoints())
        .number("Annual risk", TENTHS, each -> each.points().annualRiskPoints())
        .number("Monthly risk", TENTHS, each -> each.points().monthlyRiskPoints())
        .number("Buyer", TENTHS, each -> each.points().buyerPoints())
        .number("Score", TENTHS, ContractScoreRow::score)
        .build();
  }

  private static Chart monthly(
      String title,
      String unit,
      List<ContractOutcomeRow> months,
      ToDoubleFunction<ContractOutcomeRow> value) {
    List<String> names = months.stream().map(row -> Pages.month(row.month())).distinct().toList();
    Chart chart = Chart.lines(title, "Month", unit, names);
    for (Strategy strategy :
        months.stream().map(ContractOutcomeRow::strategy).distinct().toList()) {
      chart =
          chart.with(strategy.title(), values(where(months, r -> r.strategy() == strategy), value));
    }
    return chart;
  }
}
