package io.fairwatt.book;

import io.fairwatt.engine.Run;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.DiscountRates;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Asset;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a desk must know before it relies on the book. Each kind of fault gets one warning, however
 * many assets have it.
 */
record BookWarnings(Run run, ContractAllocation allocation, LocalDate valuationDate) {
  private static final int STALE_DAYS = 7;

  void give(
      List<BookTask.AssetSummary> unsorted,
      Rows rows,
      Map<String, LocalDate> curveDates,
      DiscountRates rates) {
    allocation.last().ifPresent(last -> ofChanges(last, rows));
    List<BookTask.AssetSummary> summaries =
        unsorted.stream().sorted(Comparator.comparing(each -> each.asset())).toList();
    Set<String> valued =
        rows.of(BookValueRow.class).stream()
            .map(BookValueRow::contract)
            .collect(Collectors.toSet());
    warn(
        allocation.book().stream()
            .map(SignedContract::contract)
            .filter(name -> !valued.contains(name)),
        "These contracts are in the book but not in its totals, because their assets are left out: %s.");
    warn(
        summaries.stream()
            .filter(each -> !each.oversold().isEmpty())
            .map(each -> each.asset() + " " + months(each.oversold())),
        "More than 100%% of the expected output is sold: %s.");
    List<BookTask.AssetSummary> unsettled =
        summaries.stream()
            .filter(each -> each.settled().stream().anyMatch(paid -> paid.missingHours() > 0))
            .toList();
    Map<String, LocalDate> lastEnds =
        allocation.contracts().stream()
            .collect(
                Collectors.toMap(
                    SignedContract::asset,
                    contract -> contract.terms().days().end(),
                    (one, other) -> one.isAfter(other) ? one : other));
    Predicate<BookTask.AssetSummary> endsEarly =
        each ->
            each.lastDay().isBefore(valuationDate)
                && each.lastDay().isBefore(lastEnds.getOrDefault(each.asset(), LocalDate.MIN));
    warn(
        unsettled.stream()
            .filter(endsEarly)
            .map(each -> each.asset() + " (to " + each.lastDay() + ")"),
        "Contract hours lie between the history's end and the valuation date, "
            + valuationDate
            + ". They are neither settled nor simulated. Load newer hours of %s.");
    warn(
        unsettled.stream().filter(endsEarly.negate()).map(BookTask.AssetSummary::asset),
        "Some past contract hours are not settled, because the history lacks their output or price: %s. The column missing_hours counts them.");
    warn(
        summaries.stream()
            .filter(each -> !each.unquoted().isEmpty())
            .map(each -> each.asset() + " " + months(each.unquoted())),
        "Contracts are marked on an extended curve or on historical prices, for want of forwards: %s.");
    warn(
        summaries.stream()
            .filter(BookTask.AssetSummary::lacksBusbar)
            .map(BookTask.AssetSummary::asset),
        "Busbar contracts settle at the hub price, because the plant is taken to sell there: %s.");
    warn(
        summaries.stream()
            .flatMap(each -> each.settled().stream())
            .filter(paid -> paid.estimatedMwh() > 0)
            .map(Invoicing.SettledToDate::contract),
        "These deemed contracts have past hours in which the plant stood still at a negative price: %s. Its possible output is estimated from the days before, and the column estimated_mwh has the sum.");
    warn(
        allocation.plants().values().stream()
            .map(Asset::market)
            .filter(market -> !rates.byCurrency().isEmpty() && rates.of(market) == null)
            .map(market -> Objects.requireNonNullElse(market.currency(), market.name()))
            .distinct()
            .sorted(),
        "book.discount-rates has no rate for %s, so valuation.discount-rate is used.");
    warn(
        new TreeMap<>(curveDates)
            .entrySet().stream()
                .filter(
                    curve ->
                        !curve.getValue().equals(valuationDate)
                            && lastEnds.containsKey(curve.getKey()))
                .map(curve -> curve.getKey() + " (" + curve.getValue() + ")"),
        "These curves are not of the valuation date, " + valuationDate + ": %s.");
    if (valuationDate.isBefore(LocalDate.now(ZoneOffset.UTC).minusDays(STALE_DAYS))
        && !run.isReplay()
        && !allocation.plants().keySet().stream()
            .allMatch(name -> name.startsWith(AssetRow.SYNTHETIC_PREFIX))) {
      run.warn(
          Warning.of(
              "The book is valued on %s. For today's value, load a current curve.", valuationDate));
    }
  }

  private void ofChanges(PreviousValuation last, Rows rows) {

    if (!last.sameAssumptions()) {
      run.warn(
          Warning.of(
              "The assumptions or the release differ from those of the last run. What that changes is reported as unexplained."));
    }
    warn(
        restated(rows, BookRestatementRow.Reason.REVISED),
        "A revised meter or price has changed what was already settled: %s. The table book_restatements has the amounts.");
    warn(
        restated(rows, BookRestatementRow.Reason.AMENDED),
        "An amendment has changed what was already settled: %s. For a strike that changes from a month on, give a schedule of strikes.");
    warn(
        rows.of(BookValueRow.class).stream()
            .filter(
                row ->
                    !last.values().containsKey(row.contract())
                        && Math.abs(row.settledToDate() - row.cash()) >= Invoicing.LEAST_CHANGE)
            .map(BookValueRow::contract),
        "These contracts are new to the book, but paid before its last run: %s. Those payments count in no day's profit.");
  }

  private static Stream<String> restated(Rows rows, BookRestatementRow.Reason reason) {
    return rows.of(BookRestatementRow.class).stream()
        .filter(row -> row.reason() == reason)
        .map(row -> row.contract() + " in " + YearMonth.from(row.month()));
  }

  private void warn(Stream<String> subjects, String sentence) {
    List<String> names = subjects.toList();
    if (!names.isEmpty()) {
      run.warn(Warning.of(sentence, Spelling.some(names)));
    }
  }

  private static String months(List<LocalDate> firstDays) {
    YearMonth first = YearMonth.from(firstDays.get(0));
    return firstDays.size() == 1
        ? "in " + first
        : "in "
            + firstDays.size()
            + " months from "
            + first
            + " to "
            + YearMonth.from(firstDays.get(firstDays.size() - 1));
  }
}
