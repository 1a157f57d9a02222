package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.Results;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The book's total, its change and why, what is still open, and who could owe us most. */
final class BookReport {

  private final Results results;
  private final RunCurrencies currencies;

  /** The currency of the totals. */
  private final Currency currency;

  private final ValuationAssumptions assumptions;

  private final BookSummaryRow summary;
  private final List<BookChangeRow> changes;

  /** By contract. */
  private final Map<String, String> assets;

  private BookReport(Results results, ValuationAssumptions assumptions) {
    this.results = results;
    currencies = RunCurrencies.of(results);
    currency = currencies.forName(PortfolioName.IN_VALUATIONS);
    this.assumptions = assumptions;
    summary = results.rows(BookSummaryRow.class).get(0);
    changes = results.rows(BookChangeRow.class);
    assets =
        results.rows(BookValueRow.class).stream()
            .collect(toMap(BookValueRow::contract, BookValueRow::asset));
  }

  public static Report of(Results results, ValuationAssumptions assumptions) {
    return new BookReport(results, assumptions).report();
  }

  private Report report() {
    PositionParts position = new PositionParts(results);
    ExposureParts exposure = new ExposureParts(results, currency, assumptions.hourly().levelRisk());
    Grid total = total();
    Grid byHub = position.byHub(currency);
    RiskParts controls = new RiskParts(results, currency);
    Report report = new Report("The book on " + summary.valuationDate());
    controls.breaches().ifPresent(report::lead);
    report.lead(Text.answer(answer()), total);
    if (summary.sinceDate() != null && results.has(BookPnlRow.class)) {
      report.lead(profit());
    }
    if (position.hasHubs()) {
      report.lead(position.charts().get(0), byHub);
    }
    controls.grids().forEach(report::lead);
    if (!exposure.isEmpty()) {
      report.lead(exposure.largestGrid());
    }
    report.lead(
        Text.note(
            "Values are from our side and discounted to the valuation date. Open MWh are those to sell forward so that a move in the curve changes nothing. Exposure is what a counterparty's contracts would be worth to us if it failed, less its collateral; it stays under the 95% figure in 19 simulations of 20."));
    Grid contracts = contracts();
    Grid risk = risk();
    report.section("Contracts", List.of(contracts));
    if (results.has(BookLimitRow.class)) {
      report.section("Limits", List.of(controls.everyLimit()));
    }
    if (results.has(BookRestatementRow.class)) {
      report.section("Restated months", List.of(restatements()));
    }
    if (!position.isEmpty()) {
      report
          .section(
              "Open position",
              Stream.<ReportPart>concat(
                      position.charts().stream().skip(1), Stream.of(position.byAsset()))
                  .toList())
          .section("Revenue with and without the book", List.of(risk));
    }
    if (!exposure.isEmpty()) {
      report.section("Exposure", exposure.section());
    }
    report
        .sheet("Total", total)
        .sheet("Profit and loss", profit())
        .sheet("Open position", byHub, position.charts().stream().limit(1).toArray(Chart[]::new))
        .sheet("Exposures", exposure.everyCounterparty())
        .sheet("Contracts", contracts)
        .sheet("Position by asset", position.byAsset())
        .sheet("Revenue", risk)
        .sheet("Settlements", settlements());
    controls.grids().forEach(grid -> report.sheet(grid.title(), grid));
    return report;
  }

  private Grid profit() {
    return Grid.of("Profit and loss", results.rows(BookPnlRow.class))
        .text(
            "Period",
            row ->
                row.period() == BookPnlRow.Span.DAY
                    ? "Day"
                    : row.period() == BookPnlRow.Span.MONTH ? "Month to date" : "Year to date")
        .text("Since", row -> row.sinceDate().toString())
        .number("Change in value (" + currency + ")", Format.WHOLE, BookPnlRow::mtmChange)
        .number("Paid to us (" + currency + ")", Format.WHOLE, BookPnlRow::cash)
        .number("Profit (" + currency + ")", Format.WHOLE, BookPnlRow::pnl)
        .build();
  }

  private Grid restatements() {
    return Grid.of(
            "What had been paid by " + summary.sinceDate(), results.rows(BookRestatementRow.class))
        .text("Contract", BookRestatementRow::contract)
        .with(currencies.nameColumn("Asset", row -> assets.getOrDefault(row.contract(), "")))
        .text("Month", row -> ExposureParts.month(row.month()))
        .number(
            "As published (" + currencies.overall() + ")",
            Format.PRICE,
            BookRestatementRow::publishedAmount)
        .number(
            "As restated (" + currencies.overall() + ")",
            Format.PRICE,
            BookRestatementRow::restatedAmount)
        .text(
            "Why",
            row ->
                switch (row.reason()) {
                  case AMENDED -> "The terms were amended";
                  case LATE -> "Hours came late";
                  case REVISED -> "Hours were revised";
                })
        .build();
  }

  private Grid settlements() {
    return Grid.of("Settlements", results.rows(BookSettlementRow.class))
        .text("Contract", BookSettlementRow::contract)
        .with(currencies.nameColumn("Asset", row -> assets.getOrDefault(row.contract(), "")))
        .text("Month", row -> ExposureParts.month(row.month()))
        .number("MWh", Format.THOUSANDTHS, BookSettlementRow::mwh)
        .number(
            "Paid to us (" + currencies.overall() + ")", Format.PRICE, BookSettlementRow::amount)
        .number("Missing hours", Format.WHOLE, BookSettlementRow::missingHours)
        .build();
  }

  private String answer() {
    String worth =
        String.format(
            Locale.ROOT,
            "The book's %,d %s worth %s to us",
            summary.contracts(),
            summary.contracts() == 1 ? "contract is" : "contracts are",
            currency.amount(summary.mtm()));
    if (summary.sinceDate() == null) {
      return worth + ". This is its first valuation.";
    }
    Cause main =
        Arrays.stream(Cause.values())
            .filter(cause -> cause != Cause.RESTATED)
            .max(Comparator.comparingDouble(cause -> Math.abs(inValue(cause))))
            .orElseThrow();
    return Math.abs(summary.change()) < 0.5
        ? worth + ", as on " + summary.sinceDate() + "."
        : worth
            + ", "
            + currency.amount(Math.abs(summary.change()))
            + (summary.change() < 0 ? " less" : " more")
            + " than on "
            + summary.sinceDate()
            + ". The largest cause is "
            + words(main).toLowerCase(Locale.ROOT)
            + ", at "
            + currency.amount(inValue(main))
            + ".";
  }

  private Grid total() {
    List<Map.Entry<String, Double>> lines = new ArrayList<>();
    if (summary.sinceDate() != null) {
      lines.add(Map.entry("Value on " + summary.sinceDate(), summary.mtm() - summary.change()));
      Arrays.stream(Cause.values())
          .filter(cause -> cause == Cause.UNEXPLAINED || Math.abs(change(cause)) >= 0.5)
          .forEach(cause -> lines.add(Map.entry(words(cause), change(cause))));
    }
    lines.add(Map.entry("Value on " + summary.valuationDate(), summary.mtm()));
    lines.add(Map.entry("Besides, paid to us so far", summary.settledToDate()));
    return Grid.of("The total, and why it changed", lines)
        .text("Item", Map.Entry::getKey)
        .number("Amount (" + currency + ")", Format.WHOLE, Map.Entry::getValue)
        .build();
  }

  /** A restatement is settled at once, and so moves no value. */
  private double inValue(Cause cause) {
    return change(cause) + (cause == Cause.SETTLED ? change(Cause.RESTATED) : 0);
  }

  private double change(Cause cause) {
    return changes.stream()
        .filter(row -> row.cause() == cause)
        .mapToDouble(row -> row.exchangeRate() * row.value())
        .sum();
  }

  private Grid contracts() {
    Currency local = currencies.overall();
    Map<String, Double> changed =
        changes.stream()
            .filter(row -> row.cause() != Cause.CURRENCY)
            .collect(
                groupingBy(
                    BookChangeRow::contract, Collectors.summingDouble(BookChangeRow::value)));
    return Grid.of("Contracts", results.rows(BookValueRow.class))
        .text("Contract", BookValueRow::contract)
        .text("Counterparty", BookValueRow::counterparty)
        .with(currencies.nameColumn("Asset", BookValueRow::asset))
        .number("Value (" + local + ")", Format.WHOLE, row -> row.value().mtm())
        .number(
            "Change (" + local + ")",
            Format.WHOLE,
            row -> changed.getOrDefault(row.contract(), 0.0))
        .number("Standard error (" + local + ")", Format.MONEY, row -> row.value().stdError())
        .number("P10 (" + local + ")", Format.MONEY, row -> row.value().p10())
        .number("P90 (" + local + ")", Format.MONEY, row -> row.value().p90())
        .number("Paid so far (" + local + ")", Format.WHOLE, BookValueRow::settledToDate)
        .number("Strike (" + local + "/MWh)", Format.PRICE, row -> row.terms().strike().strike())
        .text("Terms", row -> row.terms().structure().words() + ": " + row.terms().describe())
        .build();
  }

  private Grid risk() {
    Currency local = currencies.overall();
    return Grid.of(
            "Revenue after the valuation date, undiscounted. CVaR is the mean of the worst "
                + Format.PERCENT.show(1 - assumptions.tailConfidence()),
            results.rows(BookRiskRow.class))
        .with(currencies.nameColumn("Asset", BookRiskRow::asset))
        .number("Year", Format.PLAIN, BookRiskRow::year)
        .number("Mean (" + local + ")", Format.MONEY, row -> row.with().meanWithBook())
        .number("P10 (" + local + ")", Format.MONEY, row -> row.with().p10())
        .number("P90 (" + local + ")", Format.MONEY, row -> row.with().p90())
        .number("CVaR (" + local + ")", Format.MONEY, row -> row.with().cvarWithBook())
        .number(
            "Merchant mean (" + local + ")", Format.MONEY, row -> row.without().meanWithoutBook())
        .number("Merchant P10 (" + local + ")", Format.MONEY, row -> row.without().p10())
        .number("Merchant P90 (" + local + ")", Format.MONEY, row -> row.without().p90())
        .number(
            "Merchant CVaR (" + local + ")", Format.MONEY, row -> row.without().cvarWithoutBook())
        .build();
  }

  private static String words(Cause cause) {
    return switch (cause) {
      case TIME -> "The passing of time";
      case SETTLED -> "Days that were settled";
      case CURVE -> "The move in the curve";
      case RATES -> "The move in discount rates";
      case CURRENCY -> "The move in exchange rates";
      case RESTATED -> "Restated months";
      case HISTORY -> "New hours or facts of the plants";
      case TERMS -> "Amended terms";
      case NEW -> "New contracts";
      case ENDED -> "Contracts that left the book";
      case UNEXPLAINED -> "Unexplained";
    };
  }
}
