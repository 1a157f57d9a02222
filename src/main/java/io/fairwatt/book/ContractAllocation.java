package io.fairwatt.book;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.market.Asset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Deals the contracts out to the assets that value them.
 *
 * @param book all signed contracts
 * @param contracts those on the selected plants
 */
record ContractAllocation(
    List<SignedContract> book,
    List<SignedContract> contracts,
    Map<String, Asset> plants,
    Optional<PreviousValuation> last) {

  /** The last run's contracts on the selected plants, in the order of their names. */
  List<BookValueRow> former() {
    return last.stream()
        .flatMap(past -> new TreeMap<>(past.values()).values().stream())
        .filter(row -> plants.containsKey(row.asset()))
        .toList();
  }

  /** The delivery days of today's contracts and of the last run's. */
  Stream<TermSheet.DeliveryDays> allDays() {
    return Stream.concat(
            contracts.stream().map(SignedContract::terms),
            former().stream().map(BookValueRow::terms))
        .map(TermSheet::days);
  }

  Map<String, BookTask.Assignment> assignments(Map<String, List<ForwardRow>> lastQuotes) {
    Map<String, List<SignedContract>> own =
        contracts.stream().collect(groupingBy(SignedContract::asset));
    Map<String, List<BookValueRow>> former =
        former().stream().collect(groupingBy(BookValueRow::asset));
    Map<String, List<Invoicing.Published>> sinceLast =
        last.stream().flatMap(this::published).collect(groupingBy(each -> each.signed().asset()));
    Map<String, BookTask.Assignment> assignments = new HashMap<>();
    for (String asset : plants.keySet()) {
      assignments.put(
          asset,
          new BookTask.Assignment(
              own.getOrDefault(asset, List.of()),
              last.filter(past -> former.containsKey(asset))
                  .map(
                      past ->
                          new BookTask.Former(
                              former.getOrDefault(asset, List.of()),
                              requireNonNull(past.marks().get(asset)).forwards(),
                              new MarkedCurve(past.quotes().getOrDefault(asset, List.of())),
                              past.rates()))
                  .orElse(null),
              sinceLast.getOrDefault(asset, List.of()),
              lastQuotes.getOrDefault(asset, List.of())));
    }
    return assignments;
  }

  /**
   * Today's contracts and those that have left the book, each with what the last run published as
   * paid.
   */
  private Stream<Invoicing.Published> published(PreviousValuation past) {
    Set<String> signed = book.stream().map(SignedContract::contract).collect(toSet());
    return Stream.concat(
            contracts.stream(),
            former().stream()
                .map(BookValueRow::signed)
                .filter(each -> !signed.contains(each.contract())))
        .map(
            each -> {
              BookValueRow before = past.values().get(each.contract());
              boolean comparable =
                  before != null
                      && before
                          .market()
                          .equals(requireNonNull(plants.get(each.asset())).market().name());
              return new Invoicing.Published(
                  each,
                  past.valuationDate(),
                  before != null && comparable ? before.settledToDate() : Double.NaN);
            });
  }
}
