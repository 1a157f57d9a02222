package io.fairwatt.book;

import io.fairwatt.engine.Run;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.book.Strikes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads files of contracts, and stores them in {@code book_contracts}. The files are the whole
 * book, unless they are merged.
 */
record BookLoader(List<String> locations, boolean merge, ContractSource source) {

  /** How many times larger or smaller an amended strike must be to look like a slip. */
  private static final double SUSPECT_FACTOR = 5;

  /** The book as the files make it, in the order of the contracts' names. Nothing is stored yet. */
  List<SignedContract> read(Run run) {
    run.step("Reading the contracts");
    List<SignedContract> read = source.load(run, locations);
    Map<String, SignedContract> before = new TreeMap<>();
    ContractSource.stored(run).forEach(signed -> before.put(signed.contract(), signed));
    Map<String, SignedContract> after = new TreeMap<>(merge ? before : Map.of());
    read.forEach(contract -> after.put(contract.contract(), contract));
    List<String> gone = before.keySet().stream().filter(name -> !after.containsKey(name)).toList();
    if (!gone.isEmpty()) {
      run.warn(
          Warning.of(
              "These contracts are not in the file, and so leave the book: %s. To add to the book instead, load them again, and then set book.merge = true.",
              Spelling.some(gone)));
    }
    List<String> suspect =
        read.stream()
            .flatMap(now -> suspectStrike(before.get(now.contract()), now).stream())
            .toList();
    if (!suspect.isEmpty()) {
      run.warn(
          Warning.of(
              "These strikes have changed many times over: %s. Check for a slipped decimal point.",
              Spelling.some(suspect)));
    }
    return List.copyOf(after.values());
  }

  /** Makes these contracts the lake's book. */
  static void store(Run run, List<SignedContract> book) {
    if (!Set.copyOf(book).equals(Set.copyOf(ContractSource.stored(run)))) {
      TableSchema<BookContractRow> schema = TableSchema.of(BookContractRow.class);
      InputChange.ChangedRows rows =
          new InputChange.OnDriver(book.stream().map(BookContractRow::new).toList());
      run.lake().load(List.of(), List.of(new InputChange.Replace(schema, rows, "true", List.of())));
      run.refresh(BookContractRow.class);
    }
  }

  /**
   * Describes the first month of both terms whose strike an amendment has changed many times over.
   */
  private static Optional<String> suspectStrike(
      @Nullable SignedContract before, SignedContract now) {
    if (before == null || before.terms().strike().equals(now.terms().strike())) {
      return Optional.empty();
    }
    Strikes former = before.terms().contract().strikes();
    Strikes amended = now.terms().contract().strikes();
    return now.terms().days().months().stream()
        .filter(
            month ->
                Math.abs(Math.log(Math.abs(amended.in(month) / former.in(month))))
                    >= Math.log(SUSPECT_FACTOR))
        .findFirst()
        .map(month -> now.contract() + " (" + former.in(month) + " to " + amended.in(month) + ")");
  }
}
