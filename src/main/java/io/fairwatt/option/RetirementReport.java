package io.fairwatt.option;

import static io.fairwatt.report.parts.Chart.values;

import io.fairwatt.lake.Results;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;

/** Whether an old plant should run on, and at which prices it should be retired or repowered. */
final class RetirementReport {
  private RetirementReport() {}

  public static Report of(Results results) {
    Currency currency = RunCurrencies.of(results).overall();
    List<RetirementSummaryRow> methods = results.rows(RetirementSummaryRow.class);
    List<RetirementYearRow> years = results.rows(RetirementYearRow.class);
    Grid answers =
        Grid.of("Values today, " + currency, methods)
            .text("Method", row -> row.method().words())
            .number("Best policy", Format.MONEY, RetirementSummaryRow::value)
            .number("Error", Format.MONEY, RetirementSummaryRow::error)
            .number("Run to the end", Format.MONEY, row -> row.fixed().runToEndValue())
            .number("Retire now", Format.MONEY, row -> row.fixed().retireNowValue())
            .number("Repower now", Format.MONEY, row -> row.fixed().repowerNowValue())
            .text("Decision", row -> row.decision().words())
            .build();
    List<String> labels = years.stream().map(year -> String.valueOf(year.year())).toList();
    Chart boundary =
        Chart.lines(
                "The plant runs on between the lines",
                "Years from now",
                "Multiple of today's price",
                labels)
            .with("Repower above", values(years, RetirementYearRow::repowerAbove))
            .with("Retire below", values(years, RetirementYearRow::retireBelow))
            .with("Today's price", Chart.Style.DASHED, values(years, year -> 1));
    Chart dates =
        Chart.stackedBars(
                "When the best policy ends the plant", "Years from now", "% of futures", labels)
            .with("Repowers", values(years, year -> 100 * year.repowerProbability()))
            .with("Retires", values(years, year -> 100 * year.retireProbability()));
    Grid timing =
        Grid.of("Prices as multiples of today's, and chances by year", years)
            .number("Years from now", Format.PLAIN, RetirementYearRow::year)
            .number("Retire below", Format.PRICE, RetirementYearRow::retireBelow)
            .number("Repower above", Format.PRICE, RetirementYearRow::repowerAbove)
            .number("Retires", Format.PERCENT, RetirementYearRow::retireProbability)
            .number("Repowers", Format.PERCENT, RetirementYearRow::repowerProbability)
            .build();
    return new Report("When to retire or repower")
        .lead(
            Text.answer(verdict(methods.get(0), years, currency)),
            answers,
            Text.note(
                "The plant earns "
                    + currency.amount(methods.get(0).revenue())
                    + " a year today. The two methods "
                    + (methods.get(0).methodsAgree() ? "agree" : "do NOT agree")
                    + ". Costs and the price's risk are assumptions unless you set them. Values are before tax, and retiring gives up the site."))
        .section("Timing", List.of(boundary, dates, timing))
        .sheet("Summary", answers)
        .sheet("Timing", timing, boundary, dates);
  }

  private static String verdict(
      RetirementSummaryRow row, List<RetirementYearRow> years, Currency currency) {
    return switch (row.decision()) {
      case RETIRE ->
          "Retire the plant now, for "
              + currency.amount(row.fixed().retireNowValue())
              + ". Running on would add little or nothing.";
      case REPOWER ->
          "Repower now, which is worth "
              + currency.amount(row.fixed().repowerNowValue())
              + ". Running on would add little or nothing.";
      case KEEP_RUNNING ->
          "Keep it running. The plant and its site are worth "
              + currency.amount(row.value())
              + ", which is "
              + currency.amount(
                  row.value()
                      - Math.max(row.fixed().retireNowValue(), row.fixed().repowerNowValue()))
              + " more than ending it today. The best policy repowers in "
              + Format.PERCENT.show(
                  years.stream().mapToDouble(RetirementYearRow::repowerProbability).sum())
              + " of all futures, and retires in the rest.";
    };
  }
}
