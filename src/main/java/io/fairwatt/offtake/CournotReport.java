package io.fairwatt.offtake;

import static io.fairwatt.report.parts.Chart.values;
import static io.fairwatt.report.parts.Format.PLAIN;
import static io.fairwatt.report.parts.Format.PRICE;
import static io.fairwatt.report.parts.Format.TENTHS;
import static io.fairwatt.report.parts.Format.WHOLE;

import io.fairwatt.lake.Results;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;

/** Where a day-ahead market of a wind farm and a conventional plant settles. */
final class CournotReport {
  private CournotReport() {}

  public static Report of(Results results) {
    List<CournotRow> rows = results.rows(CournotRow.class);
    Currency currency = RunCurrencies.of(results).overall();
    Grid grid =
        Grid.of("Equilibria", rows)
            .number("Market", PLAIN, CournotRow::market)
            .number("Wind (MW)", TENTHS, each -> each.equilibrium().windMw())
            .number("Conventional (MW)", TENTHS, each -> each.equilibrium().conventionalMw())
            .number("Price (" + currency + "/MWh)", PRICE, each -> each.equilibrium().price())
            .number(
                "Conventional cost (" + currency + ")",
                WHOLE,
                each -> each.equilibrium().conventionalCost())
            .number(
                "Wind profit (" + currency + ")", WHOLE, each -> each.equilibrium().windProfit())
            .number(
                "Conventional profit (" + currency + ")",
                WHOLE,
                each -> each.equilibrium().conventionalProfit())
            .build();
    List<String> markets = rows.stream().map(row -> String.valueOf(row.market())).toList();
    long atLimit =
        rows.stream()
            .filter(row -> row.equilibrium().windMw() == row.conditions().windLimitMw())
            .count();
    return new Report("Cournot equilibrium")
        .lead(
            Text.answer(
                Pages.format(
                    "The wind farm sells all that it may in %d of %d markets.",
                    atLimit, rows.size())),
            grid)
        .section(
            "Dispatch and price",
            List.of(
                Chart.stackedBars("Dispatch", "Market", "MW", markets)
                    .with("Wind", values(rows, each -> each.equilibrium().windMw()))
                    .with(
                        "Conventional", values(rows, each -> each.equilibrium().conventionalMw())),
                Chart.bars("Clearing price", "Market", currency + "/MWh", markets)
                    .with("Price", values(rows, each -> each.equilibrium().price()))))
        .sheet("Equilibria", grid);
  }
}
