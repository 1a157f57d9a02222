package io.fairwatt.lake.asset;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.fairwatt.lake.ColumnName;
import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

@Table(
    name = "forward_curves",
    key = {"asset", "as_of", "month", "months", "period"},
    csv = false,
    about = "The hub forwards that were loaded for one asset.")
public record ForwardRow(
    String asset,
    LocalDate asOf,
    @Meaning("The first day of delivery.") @ColumnName("month") LocalDate firstDay,
    int months,
    Period period,
    @Meaning("The forward price.") double price,
    double baseload,
    boolean dated)
    implements Serializable {

  /** A quote whose date is not known to be more than that of its loading. */
  public static ForwardRow of(String asset, LocalDate asOf, ForwardQuote quote) {
    return of(asset, asOf, quote, false);
  }

  public static ForwardRow of(String asset, LocalDate asOf, ForwardQuote quote, boolean dated) {
    return new ForwardRow(
        asset,
        asOf,
        quote.firstDay(),
        quote.months(),
        quote.period(),
        quote.price(),
        quote.baseload(),
        dated);
  }

  public YearMonth month() {
    return YearMonth.from(firstDay);
  }

  /**
   * The day on which a curve's prices held. A stated date wins. Without one, a curve that quotes a
   * month which has ended has only the date of its loading, and the day before that month stands
   * in.
   */
  public static LocalDate curveDate(LocalDate asOf, YearMonth firstMonth, boolean dated) {
    return !dated && asOf.isAfter(firstMonth.atEndOfMonth())
        ? firstMonth.atDay(1).minusDays(1)
        : asOf;
  }

  /** The date of the curve that these rows make up, if there are any. */
  public static Optional<LocalDate> curveDate(List<ForwardRow> curve) {
    return curve.stream()
        .min(comparing(ForwardRow::month))
        .map(first -> curveDate(first.asOf, first.month(), isStated(curve)));
  }

  /** The rows of the newest curve that is dated no later than this. */
  public static List<ForwardRow> newest(List<ForwardRow> forwards, LocalDate latest) {
    Optional<LocalDate> asOf =
        forwards.stream()
            .map(ForwardRow::asOf)
            .filter(date -> !date.isAfter(latest))
            .max(Comparator.naturalOrder());
    return forwards.stream().filter(forward -> asOf.equals(Optional.of(forward.asOf()))).toList();
  }

  public ForwardQuote quote() {
    return new ForwardQuote(firstDay, months, period, price, baseload);
  }

  /** The curves that these rows make up, the oldest first, without the balances of months. */
  public static List<DatedCurve> curves(List<ForwardRow> forwards) {
    return forwards.stream()
        .filter(row -> !row.quote().isBalance())
        .sorted(
            comparing(ForwardRow::firstDay)
                .thenComparing(ForwardRow::months)
                .thenComparing(ForwardRow::period))
        .collect(groupingBy(ForwardRow::asOf, TreeMap::new, toList()))
        .values()
        .stream()
        .map(
            rows ->
                new DatedCurve(
                    rows.get(0).asOf,
                    rows.stream().map(ForwardRow::quote).toList(),
                    isStated(rows)))
        .toList();
  }

  private static boolean isStated(List<ForwardRow> curve) {
    return curve.stream().anyMatch(ForwardRow::dated);
  }
}
