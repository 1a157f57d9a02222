package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.lake.Results;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The book's total, its change and why, what is still open, and who could owe us most. */
final class BookReport {
  private static final int LARGEST = 5;

  /** The open position of some months, in MWh. */
  private record OpenPosition(String asset, int year, double assetMwh, double contractMwh) {
    OpenPosition plus(OpenPosition other) {
      return new OpenPosition(
          asset, year, assetMwh + other.assetMwh, contractMwh + other.contractMwh);
    }
  }

  private final Results results;
  private final RunCurrencies currencies;

  /** The currency of the totals. */
  private final Currency currency;

  private final ValuationAssumptions assumptions;

  private final BookSummaryRow summary;
  private final List<BookChangeRow> changes;
  private final Map<String, List<BookExposureRow>> exposures;

  private BookReport(Results results, ValuationAssumptions assumptions) {
    this.results = results;
    currencies = RunCurrencies.of(results);
    currency = currencies.forName(PortfolioName.IN_VALUATIONS);
    this.assumptions = assumptions;
    summary = results.rows(BookSummaryRow.class).get(0);
    changes = results.rows(BookChangeRow.class);
    exposures =
        results.rows(BookExposureRow.class).stream()
            .collect(groupingBy(BookExposureRow::counterparty, TreeMap::new, Collectors.toList()));
  }

  public static Report of(Results results, ValuationAssumptions assumptions) {
    return new BookReport(results, assumptions).report();
  }

  private Report report() {
    List<BookDeltaRow> deltas = results.rows(BookDeltaRow.class);
    List<OpenPosition> byYear = open(deltas, row -> "");
    List<List<BookExposureRow>> ranked =
        exposures.values().stream()
            .sorted(Comparator.comparingDouble(months -> -peak(months).pfe95()))
            .toList();
    List<List<BookExposureRow>> largest = ranked.subList(0, Math.min(LARGEST, ranked.size()));
    Grid total = total();
    Grid position = position(Grid.of("Open position by year, all assets", byYear));
    Report report =
        new Report("The book on " + summary.valuationDate()).lead(Text.answer(answer()), total);

    if (!byYear.isEmpty()) {
      report.lead(positionChart(byYear), position, exposureGrid("Largest exposures", largest));
    }
    report.lead(
        Text.note(
            "Values are from our side and discounted to the valuation date. Open MWh are those to sell forward so that a move in the curve changes nothing. Exposure is what a counterparty's contracts would be worth to us if it failed; it stays under the 95% figure in 19 simulations of 20."));
    Grid contracts = contracts();
    Map<String, String> assets =
        results.rows(BookValueRow.class).stream()
            .collect(Collectors.toMap(BookValueRow::contract, BookValueRow::asset));
    Grid byAsset =
        position(
            Grid.of("Open position by asset and year", open(deltas, BookDeltaRow::asset))
                .text("Asset", OpenPosition::asset));
    Grid risk = risk();
    report.section("Contracts", List.of(contracts));
    if (!byYear.isEmpty()) {
      report
          .section("Open position", List.of(byAsset))
          .section("Revenue with and without the book", List.of(risk));
      List<ReportPart> credit =
          new ArrayList<>(
              List.of(exposureChart(largest), exposureGrid("Every counterparty", ranked)));
      credit.addAll(volatility());
      report.section("Exposure", credit);
    }
    return report
        .sheet("Total", total)
        .sheet(
            "Open position",
            position,
            byYear.isEmpty() ? new Chart[0] : new Chart[] {positionChart(byYear)})
        .sheet("Exposures", exposureGrid("Exposures", ranked))
        .sheet("Contracts", contracts)
        .sheet("Position by asset", byAsset)
        .sheet("Revenue", risk)
        .sheet(
            "Settlements",
            Grid.of("Settlements", results.rows(BookSettlementRow.class))
                .text("Contract", BookSettlementRow::contract)
                .with(
                    currencies.nameColumn("Asset", row -> assets.getOrDefault(row.contract(), "")))
                .text("Month", row -> month(row.month()))
                .number("MWh", Format.THOUSANDTHS, BookSettlementRow::mwh)
                .number(
                    "Paid to us (" + currencies.overall() + ")",
                    Format.PRICE,
                    BookSettlementRow::amount)
                .number("Missing hours", Format.WHOLE, BookSettlementRow::missingHours)
                .build());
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
            .max(Comparator.comparingDouble(cause -> Math.abs(change(cause))))
            .orElseThrow();
    return Math.abs(change(main)) < 0.5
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
            + currency.amount(change(main))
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

  private static List<OpenPosition> open(
      List<BookDeltaRow> deltas, Function<BookDeltaRow, String> asset) {
    Map<List<Object>, OpenPosition> sums = new LinkedHashMap<>();
    deltas.forEach(
        row ->
            sums.merge(
                List.of(asset.apply(row), row.month().getYear()),
                new OpenPosition(
                    asset.apply(row), row.month().getYear(), row.assetMwh(), row.contractMwh()),
                OpenPosition::plus));
    return List.copyOf(sums.values());
  }

  private static Grid position(Grid.Builder<OpenPosition> grid) {
    return grid.number("Year", Format.PLAIN, OpenPosition::year)
        .number("Plants (MWh)", Format.WHOLE, OpenPosition::assetMwh)
        .number("Contracts (MWh)", Format.WHOLE, OpenPosition::contractMwh)
        .number("Open (MWh)", Format.WHOLE, open -> open.assetMwh + open.contractMwh)
        .number("Hedged", Format.PERCENT, open -> -open.contractMwh / open.assetMwh)
        .build();
  }

  private static Chart positionChart(List<OpenPosition> years) {
    return Chart.stackedBars(
            "Hedged and open",
            "Year",
            "MWh",
            years.stream().map(open -> String.valueOf(open.year)).toList())
        .with("Hedged", years.stream().mapToDouble(open -> -open.contractMwh).toArray())
        .with(
            "Open", years.stream().mapToDouble(open -> open.assetMwh + open.contractMwh).toArray());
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

  private static BookExposureRow peak(List<BookExposureRow> months) {
    return Collections.max(months, Comparator.comparingDouble(BookExposureRow::pfe95));
  }

  private Grid exposureGrid(String title, List<List<BookExposureRow>> counterparties) {
    return Grid.of(title, counterparties)
        .text("Counterparty", months -> months.get(0).counterparty())
        .number(
            "This month (" + currency + ")",
            Format.MONEY,
            months -> months.get(0).expectedExposure())
        .number("Highest at 95% (" + currency + ")", Format.MONEY, months -> peak(months).pfe95())
        .text("In", months -> month(peak(months).month()))
        .build();
  }

  private Chart exposureChart(List<List<BookExposureRow>> counterparties) {
    List<BookExposureRow> longest =
        counterparties.stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    Chart chart =
        Chart.lines(
            "Exposure at 95%",
            "Month", currency.symbol(), longest.stream().map(row -> month(row.month())).toList());
    for (List<BookExposureRow> months : counterparties) {
      chart =
          chart.with(
              months.get(0).counterparty(),
              Arrays.copyOf(
                  months.stream().mapToDouble(BookExposureRow::pfe95).toArray(), longest.size()));
    }
    return chart;
  }

  private List<ReportPart> volatility() {
    LevelRisk used = assumptions.hourly().levelRisk();
    List<BookVolatilityRow> fits = results.rows(BookVolatilityRow.class);
    Text basis =
        Text.note(
            "Exposure rests on a price level that moves by "
                + Format.PERCENT.show(Math.sqrt(used.variance(1)))
                + " in one year, and by "
                + Format.PERCENT.show(Math.sqrt(used.variance(5)))
                + " in five. "
                + (fits.isEmpty()
                    ? "These are assumptions. With a year of curves in the lake, this page shows what the curves imply."
                    : "To use what the curves of all markets imply, set valuation.hourly.level-volatility = fitted."));
    return fits.isEmpty()
        ? List.of(basis)
        : List.of(
            basis,
            Grid.of("What past curves imply", fits)
                .text("Market", BookVolatilityRow::market)
                .number("Years of curves", Format.TENTHS, BookVolatilityRow::curveYears)
                .number("Lasting volatility", Format.PERCENT, row -> row.fit().lastingVolatility())
                .number("Fading volatility", Format.PERCENT, row -> row.fit().fadingVolatility())
                .number("Fading reversion", Format.PRICE, row -> row.fit().fadingReversion())
                .number("Volatility as one factor", Format.PERCENT, row -> row.fit().volatility())
                .number("Its reversion", Format.PRICE, row -> row.fit().reversion())
                .build());
  }

  private static String month(LocalDate firstDay) {
    return YearMonth.from(firstDay).toString();
  }

  private static String words(Cause cause) {
    return switch (cause) {
      case TIME -> "The passing of time";
      case SETTLED -> "Days that were delivered";
      case CURVE -> "The move in the curve";
      case HISTORY -> "New hours in the history";
      case TERMS -> "Amended terms";
      case NEW -> "New contracts";
      case ENDED -> "Contracts that left the book";
      case UNEXPLAINED -> "Unexplained";
    };
  }
}
