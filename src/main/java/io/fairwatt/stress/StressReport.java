package io.fairwatt.stress;

import static io.fairwatt.report.parts.Pages.format;

import io.fairwatt.lake.Results;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;

/** The case that hurts most, and all cases against the base. */
final class StressReport {
  private final Results results;
  private final RunCurrencies currencies;
  private final Currency currency;

  /** The one that hurts most comes first. */
  private final List<StressCaseRow> cases;

  private final StressCaseRow base;
  private final List<StressResultRow> years;

  private StressReport(Results results) {
    this.results = results;
    currencies = RunCurrencies.of(results);
    currency = currencies.forName(PortfolioName.IN_VALUATIONS);
    cases =
        results.rows(StressCaseRow.class).stream()
            .sorted(Comparator.comparingDouble(StressCaseRow::revenueChange))
            .toList();
    base =
        cases.stream().filter(row -> row.name().equals(StressCase.BASE)).findFirst().orElseThrow();
    years = results.rows(StressResultRow.class, "asset", List.of(PortfolioName.IN_VALUATIONS));
  }

  static Report of(Results results) {
    return new StressReport(results).report();
  }

  private Report report() {
    List<StressCaseRow> others = cases.stream().filter(row -> !row.equals(base)).toList();
    Chart chart =
        Chart.bars(
                "Revenue against the base case, " + term(),
                "Case",
                "Change (" + currency + ")",
                others.stream().map(StressCaseRow::name).toList())
            .with("Change in revenue", Chart.values(others, StressCaseRow::revenueChange));
    Grid summary = summary();
    Grid byYear = rows("All assets", years);
    Grid byAsset =
        rows(
            "Each asset",
            results.rows(StressResultRow.class).stream()
                .filter(row -> !row.asset().equals(PortfolioName.IN_VALUATIONS))
                .toList());
    return new Report("Stress on " + base.valuationDate())
        .lead(Text.answer(answer(others)), chart, summary)
        .lead(
            Text.note(
                "Revenue is the mean from the market and the contracts together, undiscounted, from the valuation date on. The book's value is that of the contracts alone, so it rises when prices fall. All cases use the same random numbers."))
        .section("By year", List.of(byYear))
        .section("By asset and year", List.of(byAsset))
        .sheet("Cases", summary, chart)
        .sheet("By year", byYear)
        .sheet("By asset", byAsset);
  }

  private String answer(List<StressCaseRow> others) {
    if (others.isEmpty() || others.get(0).revenueChange() > -0.5) {
      return "No case lowers revenue, which is "
          + currency.amount(base.revenue())
          + " "
          + term()
          + ".";
    }
    StressCaseRow worst = others.get(0);
    return format(
        "The case that hurts most is %s (%s). Revenue %s falls by %s, or %s.%s",
        worst.name(),
        worst.description(),
        term(),
        currency.amount(-worst.revenueChange()),
        Format.PERCENT.show(-worst.revenueChange() / Math.abs(base.revenue())),
        Double.isNaN(worst.minDscr())
            ? ""
            : format(" The lowest DSCR goes from %.2f to %.2f.", base.minDscr(), worst.minDscr()));
  }

  private String term() {
    IntSummaryStatistics range = years.stream().mapToInt(StressResultRow::year).summaryStatistics();
    return range.getMin() == range.getMax()
        ? "in " + range.getMin()
        : "from " + range.getMin() + " to " + range.getMax();
  }

  private Grid summary() {
    Grid.Builder<StressCaseRow> grid =
        Grid.of("The cases, the worst first", cases)
            .text("Case", StressCaseRow::name)
            .number("Revenue (" + currency + ")", Format.MONEY, StressCaseRow::revenue)
            .number("Change (" + currency + ")", Format.MONEY, StressCaseRow::revenueChange)
            .number("Book's value (" + currency + ")", Format.MONEY, StressCaseRow::bookValue);
    if (!Double.isNaN(base.minDscr())) {
      grid.number("Lowest DSCR", Format.PRICE, StressCaseRow::minDscr);
    }
    return grid.text("What changes", StressCaseRow::description).build();
  }

  private Grid rows(String title, List<StressResultRow> rows) {
    Currency local = currencies.overall();
    return Grid.of(title, rows)
        .text("Case", StressResultRow::name)
        .with(currencies.nameColumn("Asset", StressResultRow::asset))
        .number("Year", Format.PLAIN, StressResultRow::year)
        .number("Delivered (MWh)", Format.WHOLE, StressResultRow::mwh)
        .number("Revenue (" + local + ")", Format.MONEY, StressResultRow::revenue)
        .number("P10 (" + local + ")", Format.MONEY, StressResultRow::revenueP10)
        .number("Book's value (" + local + ")", Format.MONEY, StressResultRow::bookValue)
        .build();
  }
}
