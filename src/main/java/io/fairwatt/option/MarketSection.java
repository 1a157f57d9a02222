package io.fairwatt.option;

import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The simulated market, and the hours in it that call for waiting. */
record MarketSection(Results results, Currency currency) {

  /**
   * The heat map of when to invest. Its axes show the price at average wind, and the production.
   */
  List<ReportPart> surface() {
    List<OptionSurfaceRow> cells = results.rows(OptionSurfaceRow.class);
    Chart map =
        Chart.heatMap(
            "The surface between waiting and investing: the earliest time to invest",
            "Price at average wind, " + currency + "/MWh",
            "Production, MW",
            "years",
            cells.stream()
                .filter(cell -> cell.windScore() == 0)
                .map(cell -> Format.TENTHS.show(cell.price()))
                .toList());
    for (List<OptionSurfaceRow> row :
        cells.stream()
            .collect(
                Collectors.groupingBy(cell -> -cell.windScore(), TreeMap::new, Collectors.toList()))
            .values()) {
      map =
          map.with(
              Format.WHOLE.show(row.get(0).productionMw()),
              row.stream().mapToDouble(OptionSurfaceRow::earliestYears).toArray());
    }
    return List.of(
        map,
        Text.note(
            "A blank cell never calls for investing. These states pass within days: a late time in a calm or dear hour means waiting for a better hour, not for that year."));
  }

  void addTo(Report report) {
    List<OptionMarketRow> years = results.rows(OptionMarketRow.class);
    List<String> labels = years.stream().map(year -> String.valueOf(year.year())).toList();
    Chart prices =
        Chart.lines("Expected prices", "Year", currency + "/MWh", labels)
            .with("Mean price", years.stream().mapToDouble(OptionMarketRow::meanPrice).toArray())
            .with(
                "The farm's capture price",
                years.stream().mapToDouble(OptionMarketRow::capturePrice).toArray());
    Chart effect =
        Chart.lines("Merit-order effect", "Year", currency + "/MWh", labels)
            .with(
                "Effect", years.stream().mapToDouble(OptionMarketRow::meritOrderEffect).toArray());
    Grid parameters =
        Grid.of("Parameters", results.rows(OptionParameterRow.class))
            .text("Parameter", OptionParameterRow::parameter)
            .number("Value", Format.THOUSANDTHS, OptionParameterRow::value)
            .text("Source", row -> row.fitted() ? "fitted" : "settings")
            .build();
    report
        .section(
            "The market",
            List.of(
                prices,
                effect,
                Text.note(
                    "The merit-order effect is how much higher the mean price would be without wind and solar, on the same curve. In a market built around them that means scarcity prices."),
                parameters))
        .sheet(
            "Market",
            Grid.of("The simulated market, " + currency + "/MWh", years)
                .number("Year", Format.PLAIN, OptionMarketRow::year)
                .number("Mean price", Format.PRICE, OptionMarketRow::meanPrice)
                .number("Capture price", Format.PRICE, OptionMarketRow::capturePrice)
                .number("Merit-order effect", Format.PRICE, OptionMarketRow::meritOrderEffect)
                .number("Production, MWh", Format.WHOLE, OptionMarketRow::productionMwh)
                .build(),
            prices);
  }
}
