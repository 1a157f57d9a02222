package io.fairwatt.load;

import io.fairwatt.lake.Results;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;
import java.util.Locale;

/** What a load of nodal prices did, for the console. */
final class PricesReport {
  private PricesReport() {}

  public static Report of(Results results) {
    RunCurrencies currencies = RunCurrencies.of(results);
    Currency currency = currencies.overall();

    List<PriceLoadRow> loads = results.rows(PriceLoadRow.class);
    List<PriceCoverageRow> nodes = results.rows(PriceCoverageRow.class);
    boolean anyNew = loads.stream().anyMatch(load -> load.added() + load.revised() > 0);
    return new Report("Nodal prices")
        .console(
            Text.answer(
                String.format(
                    Locale.ROOT,
                    "Read %,d prices: %,d new, %,d revised." + (anyNew ? "" : " Nothing was new."),
                    loads.stream().mapToLong(PriceLoadRow::prices).sum(),
                    loads.stream().mapToLong(PriceLoadRow::added).sum(),
                    loads.stream().mapToLong(PriceLoadRow::revised).sum())),
            Grid.of("What the lake holds for the loaded nodes", nodes)
                .with(currencies.nameColumn("Market", PriceCoverageRow::market))
                .text("Run", row -> row.run().name())
                .text("Node", PriceCoverageRow::node)
                .number("Hours", Format.WHOLE, PriceCoverageRow::hours)
                .number("Partial", Format.WHOLE, PriceCoverageRow::partialHours)
                .number("Missing", Format.WHOLE, PriceCoverageRow::missingHours)
                .text("First hour", row -> row.firstHourUtc().toString())
                .text("Last hour", row -> row.lastHourUtc().toString())
                .number("Mean, " + currency + "/MWh", Format.PRICE, PriceCoverageRow::meanPrice)
                .build());
  }
}
