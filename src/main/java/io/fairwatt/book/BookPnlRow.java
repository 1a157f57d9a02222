package io.fairwatt.book;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

@Table(
    name = "book_pnl",
    key = "period",
    about =
        "The contracts' profit and loss, in the currency of the totals: the change in their value, plus what they paid.")
record BookPnlRow(
    @Meaning("`day`, or the `month` or `year` to date.") Span period,
    @Meaning("The last valuation date before the period, or the book's first.") LocalDate sinceDate,
    @Meaning("The change in value since then.") double mtmChange,
    @Meaning("What was paid to us since then, restatements included.") double cash,
    @Meaning("The sum of `mtm_change` and `cash`.") double pnl,
    LocalDate valuationDate)
    implements Serializable {

  /** A period that ends on the valuation date. */
  public enum Span implements Labelled {
    DAY,
    MONTH,
    YEAR;

    private LocalDate start(LocalDate day) {
      return switch (this) {
        case DAY -> day;
        case MONTH -> day.withDayOfMonth(1);
        case YEAR -> day.withDayOfYear(1);
      };
    }
  }

  /**
   * Each period's row: the change since an earlier run, on top of that run's figure where it lies
   * in the same period.
   *
   * @param earlier that run's rows, if it has any
   */
  static List<BookPnlRow> after(
      List<BookPnlRow> earlier, LocalDate then, LocalDate today, double mtmChange, double cash) {
    List<BookPnlRow> rows = new ArrayList<>();
    for (Span period : Span.values()) {
      BookPnlRow soFar =
          earlier.stream()
              .filter(row -> row.period == period && period.start(then).equals(period.start(today)))
              .findFirst()
              .orElse(new BookPnlRow(period, then, 0, 0, 0, then));
      double change = soFar.mtmChange + mtmChange;
      double paid = soFar.cash + cash;
      rows.add(new BookPnlRow(period, soFar.sinceDate, change, paid, change + paid, today));
    }
    return rows;
  }
}
