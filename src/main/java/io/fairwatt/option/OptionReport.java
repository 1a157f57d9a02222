package io.fairwatt.option;

import static io.fairwatt.report.parts.Chart.values;

import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What the reports on an option to build share: the verdict on waiting, the evidence that both
 * methods agree, and where waiting ends.
 */
abstract class OptionReport {
  final Results results;
  final Currency currency;
  final Report report;

  OptionReport(Results results, String project, Currency currency) {
    this.results = results;
    this.currency = currency;
    report = new Report("When to build the " + project);
  }

  /** A case as it follows the word "under": "hourly noise". */
  abstract String caseOf(OptionSummaryRow row);

  /** What the values rest on, to follow the verdict. */
  abstract List<Text> basis(OptionSummaryRow leading);

  /** The charts that show in which states a case calls for investing. */
  abstract List<? extends ReportPart> investmentRegion(OptionSummaryRow row);

  /** What the sensitivity called 'price' changes. */
  abstract String priceNote();

  final Report build() {
    List<OptionSummaryRow> summary = results.rows(OptionSummaryRow.class);
    List<OptionSummaryRow> cases =
        summary.stream().filter(row -> row.method() == OptionSummaryRow.Method.HJB).toList();
    // The last case leads: where there are two, it adds the slow factor, and so more of the real
    // uncertainty.
    OptionSummaryRow leading = cases.get(cases.size() - 1);
    Grid answers =
        Grid.of("Values today, " + currency, summary)
            .text("Case", this::caseOf)
            .text("Method", row -> row.method().words())
            .number("Invest now", Format.MONEY, each -> each.values().investNowValue())
            .number("Option", Format.MONEY, each -> each.values().optionValue())
            .number("Waiting adds", Format.MONEY, each -> each.values().waitingValue())
            .number("Error", Format.MONEY, each -> each.accuracy().error())
            .text("Decision", row -> row.decision().words())
            .build();
    report.lead(Text.answer(verdict(leading)));
    basis(leading).forEach(report::lead);
    if (cases.size() > 1) {
      report.lead(Text.plain("With hourly noise alone: " + verdict(cases.get(0))));
    }
    report.lead(answers).sheet("Summary", answers);
    cases.forEach(row -> report.lead(Text.note(accuracy(row))));
    report.lead(
        Text.note(
            "Volatilities, reversion speeds, the discount rate and future costs are assumptions unless you set or fitted them. The sensitivities show what they do to the answer."));
    IntStream.range(0, cases.size()).forEach(i -> addTiming(cases.get(cases.size() - 1 - i)));
    addSensitivities(leading);

    return report;
  }

  private String verdict(OptionSummaryRow row) {
    String now = currency.amount(row.values().investNowValue());
    String waiting =
        currency.amount(row.values().waitingValue())
            + " ("
            + Format.PERCENT.show(row.values().waitingValue() / row.capex())
            + " of capex)";
    return switch (row.decision()) {
      case INVEST_NOW ->
          "Invest now. Building today is worth " + now + ", and waiting would add " + waiting + ".";
      case DROP ->
          "Drop it. Building today is worth "
              + now
              + ", and the chance of a better day only "
              + waiting
              + ".";
      case WAIT ->
          "Wait. Building today is worth "
              + now
              + " and the right to choose the day "
              + currency.amount(row.values().optionValue())
              + ", so waiting adds "
              + waiting
              + ". "
              + dates(row);
    };
  }

  private String dates(OptionSummaryRow row) {
    double built = 0;
    for (OptionYearRow year : timing(row)) {
      built += year.investProbability();
      if (built >= 0.5) {
        return "The best policy has built in half of all futures within "
            + (year.year() == 0 ? "a year." : (year.year() + 1) + " years.");
      }
    }
    return "The best policy builds in " + Format.PERCENT.show(built) + " of all futures.";
  }

  private String accuracy(OptionSummaryRow row) {
    String market =
        Double.isNaN(row.accuracy().marketStdError())
            ? ""
            : " The market's paths add a standard error of "
                + currency.amount(row.accuracy().marketStdError())
                + " to both.";
    return String.format(
        Locale.ROOT,
        "Under %s, the two methods %s. Policy iteration settled within %d rounds a step, with a residual of %.1e %s, and halving the grid moved the value by %s.%s",
        caseOf(row),
        row.accuracy().methodsAgree() ? "agree" : "do NOT agree",
        row.accuracy().iterations(),
        row.accuracy().residual(),
        currency,
        currency.amount(row.accuracy().error()),
        market);
  }

  private void addTiming(OptionSummaryRow row) {
    List<OptionYearRow> years = timing(row);
    List<String> labels = years.stream().map(year -> String.valueOf(year.year())).toList();
    Chart value =
        Chart.lines(
                "Profit and option value by time to invest, if the state stays as today",
                "Years from now",
                currency + " of that year",
                labels)
            .with("Profit of investing", values(years, OptionYearRow::investValue))
            .with("Option", Chart.Style.DASHED, values(years, OptionYearRow::optionValue))
            .with(
                "Value of deferring",
                values(years, year -> year.optionValue() - Math.max(0, year.investValue())));
    Chart fixed =
        Chart.lines(
                "A fixed date against a free choice", "Years from now", currency + " today", labels)
            .with("Commit to this year", values(years, OptionYearRow::fixedDateValue))
            .with("Option", Chart.Style.DASHED, values(years, year -> row.values().optionValue()));
    double never =
        Math.max(0, 1 - years.stream().mapToDouble(OptionYearRow::investProbability).sum());
    Chart dates =
        Chart.bars(
                "When the best policy invests (never: " + Format.PERCENT.show(never) + ")",
                "Years from now",
                "% of futures",
                labels)
            .with("Invests", values(years, year -> 100 * year.investProbability()));

    List<ReportPart> parts = new ArrayList<>(List.of(value, fixed, dates));
    parts.addAll(investmentRegion(row));
    report
        .section("Under " + caseOf(row), parts)
        .sheet(
            row.Case(),
            Grid.of("Value against the time to invest, " + currency, years)
                .number("Years from now", Format.PLAIN, OptionYearRow::year)
                .number("Fixed date, today", Format.MONEY, OptionYearRow::fixedDateValue)
                .number("Profit then", Format.MONEY, OptionYearRow::investValue)
                .number("Option then", Format.MONEY, OptionYearRow::optionValue)
                .number("Invests", Format.PERCENT, OptionYearRow::investProbability)
                .build(),
            value,
            dates);
  }

  final List<Chart> boundary() {
    List<OptionBoundaryRow> years = results.rows(OptionBoundaryRow.class);
    if (years.isEmpty()) {
      return List.of();
    }
    String side = years.get(0).investAbove() ? "above" : "below";
    Chart chart =
        Chart.lines(
                "The exercise boundary: invest " + side + " the line",
                "Years from now",
                "Multiple of today's level",
                years.stream().map(year -> String.valueOf(year.year())).toList())
            .with("Boundary", values(years, OptionBoundaryRow::threshold))
            .with("Today's level", Chart.Style.DASHED, values(years, year -> 1));
    report.sheet(
        "Boundary",
        Grid.of(chart.title(), years)
            .number("Years from now", Format.PLAIN, OptionBoundaryRow::year)
            .number(chart.yLabel(), Format.THOUSANDTHS, OptionBoundaryRow::threshold)
            .build(),
        chart);
    return List.of(chart);
  }

  private void addSensitivities(OptionSummaryRow leading) {
    List<OptionSensitivityRow> rows = results.rows(OptionSensitivityRow.class);
    Grid grid =
        Grid.of("One change at a time, " + currency, rows)
            .text("Change", OptionSensitivityRow::change)
            .number("Invest now", Format.MONEY, OptionSensitivityRow::investNowValue)
            .number("Option", Format.MONEY, OptionSensitivityRow::optionValue)
            .number("Waiting adds", Format.MONEY, OptionSensitivityRow::waitingValue)
            .text("Decision", row -> row.decision().words())
            .build();
    Chart chart =
        Chart.bars(
                "What waiting adds",
                "",
                currency.symbol(),
                rows.stream().map(OptionSensitivityRow::change).toList())
            .with("Changed", values(rows, OptionSensitivityRow::waitingValue))
            .with(
                "As set", Chart.Style.DASHED, values(rows, row -> leading.values().waitingValue()));
    report
        .section("Sensitivities", List.of(chart, grid, Text.note(priceNote())))
        .sheet("Sensitivities", grid, chart);
  }

  private List<OptionYearRow> timing(OptionSummaryRow row) {
    return results.rows(OptionYearRow.class, "case", List.of(row.Case()));
  }
}
