package io.fairwatt.book;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.fairwatt.lake.Results;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/**
 * The report's parts on who could owe us most, and on the risk of the price level that this rests
 * on.
 */
final class ExposureParts {
  private static final int LARGEST = 5;

  private final Results results;
  private final Currency currency;
  private final LevelRisk used;

  /** Each counterparty's months, with the highest exposure first. */
  private final List<List<BookExposureRow>> ranked;

  ExposureParts(Results results, Currency currency, LevelRisk used) {
    this.results = results;
    this.currency = currency;
    this.used = used;
    ranked =
        results.rows(BookExposureRow.class).stream()
            .collect(groupingBy(BookExposureRow::counterparty, TreeMap::new, toList()))
            .values()
            .stream()
            .sorted(Comparator.comparingDouble(months -> -peak(months).pfe95()))
            .toList();
  }

  boolean isEmpty() {
    return ranked.isEmpty();
  }

  Grid largestGrid() {
    return exposureGrid("Largest exposures", largest());
  }

  Grid everyCounterparty() {
    return exposureGrid("Every counterparty", ranked);
  }

  List<ReportPart> section() {
    List<ReportPart> parts =
        new ArrayList<>(List.of(exposureChart(largest()), everyCounterparty()));
    parts.addAll(volatility());
    return parts;
  }

  private List<List<BookExposureRow>> largest() {
    return ranked.subList(0, Math.min(LARGEST, ranked.size()));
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

  static String month(LocalDate firstDay) {
    return YearMonth.from(firstDay).toString();
  }
}
