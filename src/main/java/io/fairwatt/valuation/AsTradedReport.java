package io.fairwatt.valuation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import io.fairwatt.lake.Results;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.pricing.AsTraded;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** How often the bands that were quoted from past curves held, and how often P75 won. */
final class AsTradedReport {
  private static final int CHARTED_ASSETS = 6;

  private static final Set<String> BLENDS =
      Set.of(Product.DMB_HUB.label(), Product.DMB_BUSBAR.label());

  private AsTradedReport() {}

  static Report of(Results results) {
    RunCurrencies currencies = RunCurrencies.of(results);
    List<BacktestQuoteRow> all = results.rows(BacktestQuoteRow.class);
    // The blends of day-ahead and real time would count the same outcomes twice.
    List<BacktestQuoteRow> counted =
        all.stream().filter(row -> !BLENDS.contains(row.quote().product())).toList();
    // The assets at one hub have the same baseload quotes.
    List<BacktestQuoteRow> once =
        grouped(counted, row -> isBaseload(row) ? row.quote() : row).stream()
            .map(same -> same.get(0))
            .toList();
    List<BacktestQuoteRow> plants = counted.stream().filter(row -> !isBaseload(row)).toList();
    List<BacktestQuoteRow> leading = plants.isEmpty() ? counted : plants;
    long years = leading.stream().map(row -> row.quote().start().getYear()).distinct().count();
    Grid quotes =
        Grid.of("Every quote, " + currencies.overall() + "/MWh", all)
            .with(currencies.nameColumn("Asset", BacktestQuoteRow::asset))
            .text("Curve", row -> row.quote().asOf().toString())
            .text("Term", row -> row.quote().term().label())
            .text("From", row -> row.quote().start().toString())
            .text("Product", row -> row.quote().product())
            .number("Mean", Format.PRICE, row -> row.quote().mean())
            .number("P10", Format.PRICE, row -> row.quote().p10())
            .number("P75", Format.PRICE, row -> row.quote().p75())
            .number("P90", Format.PRICE, row -> row.quote().p90())
            .number("Actual", Format.PRICE, row -> row.quote().actual())
            .build();
    Report report =
        new Report("Backtest as traded")
            .lead(
                Text.answer(
                    "Real prices should fall between P10 and P90 in 80% of cases, and P75 should beat staying merchant in 75%. "
                        + grouped(leading, row -> row.quote().term()).stream()
                            .map(AsTradedReport::outcome)
                            .collect(joining(" "))),
                Text.plain(
                    "Each quote comes from the hourly model, with every risk on and with nothing from after its curve's day. The terms overlap and lie in "
                        + Spelling.counted(years, "calendar year")
                        + ", so they are far fewer independent trials than rows."),
                scores(
                    Grid.of(
                        "By term",
                        grouped(once, row -> List.of(isBaseload(row), row.quote().term())))))
            .section(
                "By asset",
                List.of(
                    scores(
                        Grid.of(
                                "By asset and term",
                                grouped(
                                    counted,
                                    row ->
                                        List.of(row.asset(), isBaseload(row), row.quote().term())))
                            .text("Asset", group -> group.get(0).asset()))));
    for (List<BacktestQuoteRow> ofAsset :
        grouped(leading, BacktestQuoteRow::asset).stream().limit(CHARTED_ASSETS).toList()) {
      String product = ofAsset.get(0).quote().product();
      report =
          report.section(
              ofAsset.get(0).asset(),
              grouped(
                      ofAsset.stream()
                          .filter(row -> row.quote().product().equals(product))
                          .toList(),
                      row -> row.quote().term())
                  .stream()
                  .<ReportPart>map(rows -> chart(rows, currencies))
                  .toList());
    }
    return report.sheet("Quotes", quotes);
  }

  private static String outcome(List<BacktestQuoteRow> ofTerm) {
    String term = ofTerm.get(0).quote().term().label();
    return Pages.format(
        "A %s ahead these were %s and %s, over %s.",
        term,
        Format.PERCENT.show(share(ofTerm, AsTraded.TradedQuote::held)),
        Format.PERCENT.show(share(ofTerm, AsTraded.TradedQuote::p75Won)),
        Spelling.counted(ofTerm.stream().map(row -> row.quote().start()).distinct().count(), term));
  }

  private static Grid scores(Grid.Builder<List<BacktestQuoteRow>> grid) {
    return grid.text("Price", group -> isBaseload(group.get(0)) ? "Baseload" : "The plant's output")
        .text("Term", group -> "Next " + group.get(0).quote().term().label())
        .number("Quotes", Format.WHOLE, List::size)
        .number("In P10-P90", Format.PERCENT, group -> share(group, AsTraded.TradedQuote::held))
        .number(
            "Below P10",
            Format.PERCENT,
            group -> share(group, quote -> quote.actual() < quote.p10()))
        .number(
            "Above P90",
            Format.PERCENT,
            group -> share(group, quote -> quote.actual() > quote.p90()))
        .number("P75 won", Format.PERCENT, group -> share(group, AsTraded.TradedQuote::p75Won))
        .build();
  }

  private static Chart chart(List<BacktestQuoteRow> rows, RunCurrencies currencies) {
    List<AsTraded.TradedQuote> quotes = rows.stream().map(BacktestQuoteRow::quote).toList();
    return Chart.lines(
            "The next " + quotes.get(0).term().label() + ", as quoted and as delivered",
            "Date of the curve",
            currencies.forName(rows.get(0).asset()) + "/MWh",
            quotes.stream().map(quote -> YearMonth.from(quote.asOf()).toString()).toList())
        .with("Delivered", quotes.stream().mapToDouble(AsTraded.TradedQuote::actual).toArray())
        .with("P10", quotes.stream().mapToDouble(AsTraded.TradedQuote::p10).toArray())
        .with("P90", quotes.stream().mapToDouble(AsTraded.TradedQuote::p90).toArray());
  }

  private static boolean isBaseload(BacktestQuoteRow row) {
    return row.quote().product().equals(AsTraded.BASELOAD);
  }

  private static double share(List<BacktestQuoteRow> rows, Predicate<AsTraded.TradedQuote> test) {
    return (double) rows.stream().map(BacktestQuoteRow::quote).filter(test).count() / rows.size();
  }

  private static List<List<BacktestQuoteRow>> grouped(
      List<BacktestQuoteRow> rows, Function<BacktestQuoteRow, Object> key) {
    return List.copyOf(
        rows.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values());
  }
}
