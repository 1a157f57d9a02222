package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.book.Cause;
import io.fairwatt.model.book.Forwards;
import io.fairwatt.model.book.Marking;
import io.fairwatt.model.book.Revaluation;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Asset;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Deals the contracts out to the assets that value them, and gathers their values and changes.
 *
 * @param book all signed contracts
 * @param contracts those on the selected plants
 */
record ContractAllocation(
    List<SignedContract> book,
    List<SignedContract> contracts,
    Map<String, Asset> plants,
    Optional<PreviousValuation> last) {

  /** As the last run had them, the contracts that both runs value. */
  List<SignedContract> former() {
    return contracts.stream()
        .flatMap(contract -> before(contract.contract()).stream())
        .map(BookValueRow::signed)
        .filter(contract -> plants.containsKey(contract.asset()))
        .toList();
  }

  Map<String, BookTask.Assignment> assignments(Map<String, List<ForwardRow>> lastQuotes) {
    Map<String, List<SignedContract>> own =
        contracts.stream().collect(groupingBy(SignedContract::asset));

    Map<String, List<SignedContract>> former =
        former().stream().collect(groupingBy(SignedContract::asset));
    Map<String, BookTask.Assignment> assignments = new HashMap<>();
    for (String asset : plants.keySet()) {
      List<SignedContract> again = former.getOrDefault(asset, List.of());
      Forwards earlier =
          again.isEmpty() ? null : mark(asset).map(BookMarkRow::forwards).orElse(null);
      assignments.put(
          asset,
          new BookTask.Assignment(
              own.getOrDefault(asset, List.of()),
              again,
              earlier,
              lastQuotes.getOrDefault(asset, List.of())));
    }
    return assignments;
  }

  /** The rows of the values, of their changes and of the summary. */
  Rows rows(
      LocalDate valuationDate,
      List<BookTask.AssetSummary> summaries,
      List<Marking.Valued> valued,
      List<Revaluation.Steps> stepped,
      boolean sameAssumptions,
      Map<String, Double> rates) {
    Map<String, BookTask.SettledToDate> settled =
        summaries.stream()
            .flatMap(each -> each.settled().stream())
            .collect(toMap(BookTask.SettledToDate::contract, each -> each));
    Map<String, Marking.Value> values =
        valued.stream().collect(toMap(Marking.Valued::contract, Marking.Valued::value));
    Map<String, Revaluation.Steps> steps =
        stepped.stream().collect(toMap(Revaluation.Steps::contract, each -> each));
    Set<String> revisedHistories =
        summaries.stream()
            .filter(
                now ->
                    mark(now.asset())
                        .filter(then -> then.historyDigest() == now.historyDigest())
                        .isEmpty())
            .map(BookTask.AssetSummary::asset)
            .collect(Collectors.toSet());
    Rows rows = new Rows();
    for (SignedContract contract : contracts) {
      Marking.Value value = values.get(contract.contract());
      BookTask.SettledToDate paid = settled.get(contract.contract());
      if (value != null && paid != null) {
        String market = requireNonNull(plants.get(contract.asset())).market().name();
        BookValueRow row =
            new BookValueRow(
                contract.contract(),
                contract.counterparty(),
                contract.asset(),
                value,
                paid.amount(),
                paid.missingHours(),
                market,
                requireNonNull(rates.get(market)),
                contract.terms());
        boolean byHistory = sameAssumptions && revisedHistories.contains(contract.asset());
        rows.add(row)
            .addAll(
                changes(
                    row,
                    steps.get(contract.contract()),
                    byHistory ? Cause.HISTORY : Cause.UNEXPLAINED));
      }
    }
    Set<String> signed = book.stream().map(SignedContract::contract).collect(Collectors.toSet());
    last.stream()
        .flatMap(past -> new TreeMap<>(past.values()).values().stream())
        .filter(row -> !signed.contains(row.contract()))
        .forEach(row -> rows.add(ended(row)));
    List<BookValueRow> all = rows.of(BookValueRow.class);
    return rows.add(
        new BookSummaryRow(
            valuationDate,
            all.size(),
            all.stream().mapToDouble(row -> row.exchangeRate() * row.value().mtm()).sum(),
            rows.of(BookChangeRow.class).stream()
                .mapToDouble(row -> row.exchangeRate() * row.value())
                .sum(),
            all.stream().mapToDouble(row -> row.exchangeRate() * row.settledToDate()).sum(),
            last.map(past -> past.run().runId()).orElse(null),
            last.map(PreviousValuation::valuationDate).orElse(null)));
  }

  private List<BookChangeRow> changes(
      BookValueRow now, Revaluation.@Nullable Steps steps, Cause rest) {
    BookValueRow before = before(now.contract()).orElse(null);
    if (before == null || steps == null || !before.market().equals(now.market())) {
      // A contract that has moved where its old terms cannot be valued ends, and starts anew.
      return Stream.concat(
              Stream.ofNullable(before).map(ContractAllocation::ended),
              Stream.of(
                  new BookChangeRow(
                      now.contract(), Cause.NEW, now.value().mtm(), now.exchangeRate())))
          .toList();
    }
    return Cause.split(before.value().mtm(), now.value().mtm(), steps, rest).entrySet().stream()
        .map(
            part ->
                new BookChangeRow(
                    now.contract(), part.getKey(), part.getValue(), now.exchangeRate()))
        .toList();
  }

  private static BookChangeRow ended(BookValueRow row) {
    return new BookChangeRow(
        row.contract(), Cause.ENDED, 0 - row.value().mtm(), row.exchangeRate());
  }

  private Optional<BookValueRow> before(String contract) {
    return last.map(past -> past.values().get(contract));
  }

  private Optional<BookMarkRow> mark(String asset) {
    return last.map(past -> past.marks().get(asset));
  }
}
