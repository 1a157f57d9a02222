package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.Results;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.book.ValueAtRisk;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The report's parts on value at risk, collateral and limits. A run of an earlier release has none.
 */
record RiskParts(Results results, Currency currency) {
  private static final int MOST_USED = 5;

  /** The sentence that leads the page, if any limit is breached. */
  Optional<Text> breaches() {
    List<String> breached =
        results.rows(BookLimitRow.class).stream()
            .filter(BookLimitRow::breached)
            .map(
                row ->
                    words(row.limit()).toLowerCase(Locale.ROOT)
                        + (row.subject().equals("book") ? "" : " of " + row.subject())
                        + " ("
                        + show(row, row.actual())
                        + " against "
                        + show(row, row.bound())
                        + ")")
            .toList();
    return breached.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.answer(
                (breached.size() == 1
                        ? "A limit is breached: "
                        : breached.size() + " limits are breached: ")
                    + Spelling.some(breached)
                    + "."));
  }

  /**
   * For the first screen, each of these that the run has: the limits that are used most, value at
   * risk, and collateral.
   */
  List<Grid> grids() {
    List<BookLimitRow> limits =
        results.rows(BookLimitRow.class).stream()
            .sorted(
                Comparator.comparing((BookLimitRow row) -> !row.breached())
                    .thenComparingDouble(row -> -row.use()))
            .limit(MOST_USED)
            .toList();
    return Stream.of(limits("Limits used most", limits), valueAtRisk(), collateral())
        .filter(grid -> grid.size() > 0)
        .toList();
  }

  Grid everyLimit() {
    return limits("Every limit", results.rows(BookLimitRow.class));
  }

  private Grid limits(String title, List<BookLimitRow> rows) {
    return Grid.of(title, rows)
        .text("Limit", row -> words(row.limit()))
        .text("Of", BookLimitRow::subject)
        .text("Allowed", row -> show(row, row.bound()))
        .text("Now", row -> show(row, row.actual()))
        .number("Use", Format.PERCENT, BookLimitRow::use)
        .text("State", row -> row.breached() ? "Breached" : "Within")
        .build();
  }

  private Grid valueAtRisk() {
    return Grid.of("Value at risk", results.rows(BookVarRow.class))
        .text(
            "Position",
            row -> row.position() == BookVarRow.Scope.WHOLE ? "Contracts and plants" : "Contracts")
        .number("Trading days", Format.PLAIN, BookVarRow::days)
        .number("Confidence", Format.PERCENT, BookVarRow::confidence)
        .number("At risk (" + currency + ")", Format.MONEY, row -> row.risk().valueAtRisk())
        .text(
            "From",
            row ->
                row.risk().source() == ValueAtRisk.Source.CURVES
                    ? row.risk().moves() + " past moves"
                    : "The model")
        .text(
            "Past breaches",
            row ->
                row.risk().tested() == 0
                    ? "Not tested"
                    : row.risk().breaches() + " of " + row.risk().tested())
        .build();
  }

  private Grid collateral() {
    Map<String, Double> highestPosted =
        results.rows(BookExposureRow.class).stream()
            .collect(toMap(BookExposureRow::counterparty, BookExposureRow::posted95, Math::max));
    return Grid.of("Collateral", results.rows(BookCollateralRow.class))
        .text("Counterparty", BookCollateralRow::counterparty)
        .number("Threshold (" + currency + ")", Format.WHOLE, BookCollateralRow::threshold)
        .number("We hold (" + currency + ")", Format.MONEY, BookCollateralRow::held)
        .number("We post (" + currency + ")", Format.MONEY, BookCollateralRow::posted)
        .number(
            "Most that we post, at 95% (" + currency + ")",
            Format.MONEY,
            row -> highestPosted.getOrDefault(row.counterparty(), row.posted()))
        .build();
  }

  private String show(BookLimitRow row, double figure) {
    return row.limit().isShare() ? Format.PERCENT.show(figure) : currency.amount(figure);
  }

  private static String words(BookLimitRow.Limit limit) {
    return switch (limit) {
      case MIN_HEDGED_SHARE -> "Least hedged share";
      case MAX_HEDGED_SHARE -> "Most hedged share";
      case VALUE_AT_RISK -> "One-day value at risk";
      case CONTRACTS_VALUE_AT_RISK -> "One-day value at risk of the contracts";
      case EXPOSURE -> "Highest exposure";
    };
  }
}
