package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.engine.StepResults;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Gathers the assets' results into the book's values, the causes of their change, and its profit
 * and loss.
 */
final class BookTotals {
  /** What the work on the assets has emitted. */
  record Marked(
      List<BookTask.AssetSummary> summaries,
      List<Marking.Valued> values,
      List<Revaluation.Steps> steps,
      List<Invoicing.FormerCash> formerCash) {
    static Marked of(StepResults emitted, boolean hasLastRun) {
      return new Marked(
          emitted.collect(BookTask.AssetSummary.class),
          emitted.collect(Marking.Valued.class),
          hasLastRun ? emitted.collect(Revaluation.Steps.class) : List.of(),
          hasLastRun ? emitted.collect(Invoicing.FormerCash.class) : List.of());
    }
  }

  private final ContractAllocation allocation;
  private final LocalDate today;
  private final Map<String, Double> rates;
  private final Map<String, Long> digests;
  private final Map<String, Invoicing.SettledToDate> settled;
  private final Map<String, Marking.Value> values;
  private final Map<String, Revaluation.Steps> steps;
  private final Map<String, Invoicing.FormerCash> formerCash;
  private final Map<String, BookValueRow> published;
  private final Map<String, List<BookRestatementRow>> restatements;
  private final List<SignedContract> amended;
  private final Rows rows = new Rows();

  /** In the currency of the totals, what has been paid since the last run. */
  private double cash;

  /** The rates are each market's into the currency of the totals. */
  BookTotals(
      ContractAllocation allocation, LocalDate today, Map<String, Double> rates, Marked marked) {
    this.allocation = allocation;
    this.today = today;
    this.rates = rates;
    digests =
        marked.summaries.stream()
            .collect(toMap(BookTask.AssetSummary::asset, BookTask.AssetSummary::historyDigest));
    settled =
        marked.summaries.stream()
            .flatMap(each -> each.settled().stream())
            .collect(toMap(Invoicing.SettledToDate::contract, each -> each));
    values = marked.values.stream().collect(toMap(Marking.Valued::contract, Marking.Valued::value));
    steps = marked.steps.stream().collect(toMap(Revaluation.Steps::contract, each -> each));
    formerCash =
        marked.formerCash.stream().collect(toMap(Invoicing.FormerCash::contract, each -> each));
    published = new TreeMap<>(allocation.last().map(PreviousValuation::values).orElse(Map.of()));
    amended =
        allocation.contracts().stream()
            .filter(
                signed ->
                    Optional.ofNullable(published.get(signed.contract()))
                        .filter(
                            before ->
                                !before.terms().equals(signed.terms())
                                    || !before.asset().equals(signed.asset()))
                        .isPresent())
            .toList();
    restatements = allocation.last().map(this::restatements).orElse(Map.of());
  }

  /**
   * The rows of the values, their changes, the restatements, the profit and loss, and the summary.
   * Call it once.
   */
  Rows rows() {
    allocation.contracts().stream()
        .filter(signed -> values.containsKey(signed.contract()))
        .forEach(this::addValue);
    Set<String> signed = allocation.book().stream().map(SignedContract::contract).collect(toSet());
    double leftOut = 0;
    for (BookValueRow before : published.values()) {
      if (!signed.contains(before.contract())) {
        addEnded(before);
      } else if (!values.containsKey(before.contract())) {
        leftOut += before.exchangeRate() * before.value().mtm();
      }
    }
    restatements.values().forEach(rows::addAll);
    List<BookValueRow> all = rows.of(BookValueRow.class);
    double mtm = all.stream().mapToDouble(row -> row.exchangeRate() * row.value().mtm()).sum();
    Optional<PreviousValuation> last = allocation.last();
    double opening = last.map(past -> past.summary().mtm()).orElse(0.0) - leftOut;
    rows.addAll(
        last.map(
                past ->
                    BookPnlRow.after(past.pnl(), past.valuationDate(), today, mtm - opening, cash))
            .orElseGet(() -> BookPnlRow.after(List.of(), today, today, 0, 0)));
    return rows.add(
        new BookSummaryRow(
            today,
            all.size(),
            mtm,
            mtm - opening,
            all.stream().mapToDouble(row -> row.exchangeRate() * row.settledToDate()).sum(),
            last.map(PreviousValuation::runId).orElse(null),
            last.map(PreviousValuation::valuationDate).orElse(null),
            last.isPresent() ? opening : Double.NaN,
            allocation.contracts().size() - all.size()));
  }

  private void addValue(SignedContract signed) {
    String name = signed.contract();
    String market = requireNonNull(allocation.plants().get(signed.asset())).market().name();
    double rate = requireNonNull(rates.get(market));
    Marking.Value value = requireNonNull(values.get(name));
    Invoicing.SettledToDate paid = requireNonNull(settled.get(name));
    BookValueRow before = published.get(name);
    Revaluation.Steps revalued = steps.get(name);
    Invoicing.FormerCash sinceLast = formerCash.get(name);
    // What a new contract paid before the last run belongs to earlier periods, and may have been
    // counted there under another name.
    double paidSince =
        sinceLast == null
            ? 0
            : sinceLast.restated()
                + sinceLast.since()
                + (before == null && takesOver(signed) ? sinceLast.byThen() : 0);
    cash += rate * paidSince;
    rows.add(
        new BookValueRow(
            name,
            signed.counterparty(),
            signed.asset(),
            value,
            paid.amount(),
            paid.missingHours(),
            market,
            rate,
            signed.terms(),
            paidSince,
            today));
    if (before == null || revalued == null || !before.market().equals(market)) {
      // A contract that has moved where its old terms cannot be valued ends, and starts anew.
      if (before != null) {
        addChange(name, Cause.ENDED, 0 - before.value().mtm(), before.exchangeRate());
      }
      addChange(name, Cause.NEW, value.mtm(), rate);
      return;
    }
    double restated = requireNonNull(sinceLast).restated();
    Cause.split(before.value().mtm(), value.mtm(), revalued, restated, rest(before.asset()))
        .forEach((cause, change) -> addChange(name, cause, change, rate));
    addChange(
        name,
        Cause.CURRENCY,
        before.value().mtm() * (1 - before.exchangeRate() / rate) + 0.0,
        rate);
  }

  /**
   * A contract that has run its course has paid for its last days. One that was taken out earlier
   * has not.
   */
  private void addEnded(BookValueRow before) {
    addChange(before.contract(), Cause.ENDED, 0 - before.value().mtm(), before.exchangeRate());
    Invoicing.FormerCash paid = formerCash.get(before.contract());
    if (paid != null) {
      boolean ranOut = !before.terms().days().end().isAfter(today);
      cash +=
          rates.getOrDefault(before.market(), before.exchangeRate())
              * (paid.restated() + (ranOut ? paid.since() : 0));
    }
  }

  /**
   * Whether an amendment has just taken past days from a contract on the same plant with the same
   * counterparty, as in a split.
   */
  private boolean takesOver(SignedContract added) {
    return amended.stream()
        .filter(
            other ->
                other.asset().equals(added.asset())
                    && other.counterparty().equals(added.counterparty())
                    && restatements.containsKey(other.contract()))
        .anyMatch(
            other ->
                !other
                        .terms()
                        .days()
                        .equals(requireNonNull(published.get(other.contract())).terms().days())
                    || !other
                        .terms()
                        .volume()
                        .equals(requireNonNull(published.get(other.contract())).terms().volume()));
  }

  private void addChange(String contract, Cause cause, double change, double rate) {
    List<BookRestatementRow> months = cause == Cause.RESTATED ? restatements.get(contract) : null;
    rows.add(
        new BookChangeRow(
            contract,
            cause,
            change,
            rate,
            months == null
                ? null
                : months.stream()
                    .map(row -> YearMonth.from(row.month()).toString())
                    .collect(joining(", ")),
            today));
  }

  /**
   * With equal assumptions, only an asset's own data can account for what the revaluation leaves
   * over.
   */
  private Cause rest(String asset) {
    PreviousValuation last = allocation.last().orElseThrow();
    boolean changed =
        requireNonNull(last.marks().get(asset)).historyDigest()
            != requireNonNull(digests.get(asset));
    return last.sameAssumptions() && changed ? Cause.HISTORY : Cause.UNEXPLAINED;
  }

  /** By contract, the months that differ from those which the last run published. */
  private Map<String, List<BookRestatementRow>> restatements(PreviousValuation last) {
    List<String> changed =
        formerCash.values().stream()
            .filter(each -> each.restated() != 0)
            .map(Invoicing.FormerCash::contract)
            .toList();
    Map<String, Map<LocalDate, BookSettlementRow>> invoices =
        (changed.isEmpty() ? List.<BookSettlementRow>of() : last.settlements().apply(changed))
            .stream()
                .collect(
                    groupingBy(
                        BookSettlementRow::contract, toMap(BookSettlementRow::month, row -> row)));
    Set<String> amendedNames = amended.stream().map(SignedContract::contract).collect(toSet());
    Map<String, List<BookRestatementRow>> byContract = new TreeMap<>();
    for (String contract : changed) {
      Map<LocalDate, BookSettlementRow> stated = invoices.getOrDefault(contract, Map.of());
      SortedMap<LocalDate, Double> amounts = new TreeMap<>();
      stated.keySet().forEach(month -> amounts.put(month, 0.0));
      requireNonNull(formerCash.get(contract))
          .months()
          .forEach(now -> amounts.put(now.month(), now.amount()));
      amounts.forEach(
          (month, now) -> {
            BookSettlementRow then = stated.get(month);
            double amount = then == null ? 0 : then.amount();
            if (Math.abs(now - amount) >= Invoicing.LEAST_CHANGE) {
              BookRestatementRow.Reason reason =
                  amendedNames.contains(contract)
                      ? BookRestatementRow.Reason.AMENDED
                      : then == null || then.missingHours() > 0
                          ? BookRestatementRow.Reason.LATE
                          : BookRestatementRow.Reason.REVISED;
              byContract
                  .computeIfAbsent(contract, unused -> new ArrayList<>())
                  .add(new BookRestatementRow(contract, month, amount, now, reason, today));
            }
          });
    }
    return byContract;
  }
}
