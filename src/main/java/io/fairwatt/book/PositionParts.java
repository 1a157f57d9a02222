package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.fairwatt.lake.Results;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The report's parts on what is still open. The MWh of two hubs are never added up. */
final class PositionParts {
  /** How many hubs get a chart. */
  private static final int CHARTS = 3;

  /** An asset's open position in a year, in MWh. */
  private record OpenPosition(String asset, int year, double assetMwh, double contractMwh) {
    OpenPosition plus(OpenPosition other) {
      return new OpenPosition(
          asset, year, assetMwh + other.assetMwh, contractMwh + other.contractMwh);
    }
  }

  private final List<BookPositionRow> positions;
  private final List<OpenPosition> byAsset;

  PositionParts(Results results) {
    positions = results.rows(BookPositionRow.class);
    Map<List<Object>, OpenPosition> sums = new LinkedHashMap<>();
    for (BookDeltaRow row : results.rows(BookDeltaRow.class)) {
      int year = row.month().getYear();
      sums.merge(
          List.of(row.asset(), year),
          new OpenPosition(row.asset(), year, row.assetMwh(), row.contractMwh()),
          OpenPosition::plus);
    }
    byAsset = List.copyOf(sums.values());
  }

  /** True once the last contract's year has ended. */
  boolean isEmpty() {
    return byAsset.isEmpty();
  }

  /** False for a run of an earlier release. */
  boolean hasHubs() {
    return !positions.isEmpty();
  }

  Grid byHub(Currency currency) {
    return Grid.of("Open position by hub and year, after the valuation date", positions)
        .text("Hub", PositionParts::hub)
        .number("Year", Format.PLAIN, BookPositionRow::year)
        .number("Plants (MWh)", Format.WHOLE, BookPositionRow::assetMwh)
        .number("Contracts (MWh)", Format.WHOLE, BookPositionRow::contractMwh)
        .number("Open (MWh)", Format.WHOLE, BookPositionRow::netMwh)
        .number("Hedged", Format.PERCENT, BookPositionRow::hedgedShare)
        .number("P10 revenue (" + currency + ")", Format.MONEY, row -> row.with().p10())
        .build();
  }

  Grid byAsset() {
    return Grid.of("Open position by asset and year", byAsset)
        .text("Asset", OpenPosition::asset)
        .number("Year", Format.PLAIN, OpenPosition::year)
        .number("Plants (MWh)", Format.WHOLE, OpenPosition::assetMwh)
        .number("Contracts (MWh)", Format.WHOLE, OpenPosition::contractMwh)
        .number("Open (MWh)", Format.WHOLE, open -> open.assetMwh + open.contractMwh)
        .number(
            "Hedged",
            Format.PERCENT,
            open -> open.assetMwh > 0 ? 0 - open.contractMwh / open.assetMwh : Double.NaN)
        .build();
  }

  /** One for each of the hubs with the most output. */
  List<Chart> charts() {
    return positions.stream()
        .collect(groupingBy(PositionParts::hub, TreeMap::new, toList()))
        .values()
        .stream()
        .sorted(
            Comparator.comparingDouble(
                years -> -years.stream().mapToDouble(BookPositionRow::assetMwh).sum()))
        .limit(CHARTS)
        .map(
            years ->
                Chart.stackedBars(
                        "Hedged and open: " + hub(years.get(0)),
                        "Year",
                        "MWh",
                        years.stream().map(row -> String.valueOf(row.year())).toList())
                    .with("Hedged", years.stream().mapToDouble(row -> -row.contractMwh()).toArray())
                    .with("Open", years.stream().mapToDouble(BookPositionRow::netMwh).toArray()))
        .toList();
  }

  private static String hub(BookPositionRow row) {
    return row.market() + ", " + row.hub();
  }
}
