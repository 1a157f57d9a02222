package io.fairwatt.book;

import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.book.MonthUnderWay;
import io.fairwatt.model.market.ForwardCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.valuation.Plan;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The quotes on which an asset's contracts are valued: its newest curve, and the near quotes of an
 * older one where the newest no longer has the month under way.
 */
record MarkedCurve(List<ForwardRow> rows) implements Serializable {
  static MarkedCurve of(List<ForwardRow> newest, List<ForwardRow> lastQuotes) {
    return new MarkedCurve(Stream.concat(newest.stream(), lastQuotes.stream()).distinct().toList());
  }

  List<ForwardRow> newest() {
    return ForwardRow.newest(rows, LocalDate.MAX);
  }

  /**
   * This curve without the quotes that have expired by a month, unless a later curve still lists
   * them.
   */
  MarkedCurve rolledTo(YearMonth open, MarkedCurve later) {
    Predicate<ForwardRow> listed =
        row ->
            later.newest().stream()
                .anyMatch(
                    other ->
                        other.firstDay().equals(row.firstDay()) && other.months() == row.months());
    return new MarkedCurve(
        rows.stream()
            .filter(row -> row.month().plusMonths(row.months()).isAfter(open) || listed.test(row))
            .toList());
  }

  /**
   * A plan on the newest curve, with the month under way on a valuation date at the price of its
   * open hours.
   */
  Plan complete(Plan plan, LocalDate valuationDate) {
    YearMonth open = YearMonth.from(valuationDate.plusDays(1));
    List<ForwardRow> newest = newest();
    List<ForwardRow> older =
        rows.stream().filter(row -> !row.asOf().equals(newest.get(0).asOf())).toList();
    List<ForwardRow> quoting =
        newest.stream().anyMatch(row -> row.quote().covers(open)) ? newest : older;
    Plan quoted =
        plan.quotedBy(
            ForwardCurve.of(quotes(older), plan.asset().market(), plan.hubHistory()), open);
    // Hours after the valuation date are simulated, even where a later curve has seen them.
    return ForwardRow.curveDate(quoting)
        .map(
            day ->
                MonthUnderWay.of(
                    quoted, quotes(quoting), day.isAfter(valuationDate) ? valuationDate : day))
        .orElse(quoted);
  }

  static List<ForwardQuote> quotes(List<ForwardRow> rows) {
    return rows.stream().map(ForwardRow::quote).toList();
  }
}
