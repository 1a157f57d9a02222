package io.fairwatt.load;

import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;
import java.util.Locale;

/** What a load of nodal prices did, for the console. */
public final class PricesReport {
  private PricesReport() {}

  public static Report of(Results results) {
    List<PriceLoad> loads = results.rows(PriceLoad.class);
    List<PriceCoverage> nodes = results.rows(PriceCoverage.class);
    return new Report("Nodal prices")
        .console(
            Text.answer(
                String.format(
                    Locale.ROOT,
                    "Read %,d prices: %,d new, %,d revised.",
                    loads.stream().mapToLong(PriceLoad::prices).sum(),
                    loads.stream().mapToLong(PriceLoad::added).sum(),
                    loads.stream().mapToLong(PriceLoad::revised).sum())),
            Grid.of("What the lake holds for the loaded nodes", nodes)
                .text("Market", PriceCoverage::market)
                .text("Run", row -> row.run().name())
                .text("Node", PriceCoverage::node)
                .number("Hours", Format.WHOLE, PriceCoverage::hours)
                .number("Partial", Format.WHOLE, PriceCoverage::partialHours)
                .number("Missing", Format.WHOLE, PriceCoverage::missingHours)
                .text("First hour", row -> row.firstHourUtc().toString())
                .text("Last hour", row -> row.lastHourUtc().toString())
                .number("Mean, $/MWh", Format.PRICE, PriceCoverage::meanPrice)
                .build());
  }
}
