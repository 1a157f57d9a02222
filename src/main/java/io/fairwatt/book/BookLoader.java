package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.Run;
import io.fairwatt.files.book.ContractFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Markets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Loads contracts into {@code book_contracts}. The files are the whole book, unless they are
 * merged.
 */
record BookLoader(List<String> locations, boolean merge, ReadOptions options, Markets markets) {

  void load(Run run) {
    run.step("Reading the contracts");
    List<SignedContract> read =
        new ContractFiles(new TableFiles(run.files(), options), plants(run))
            .read(locations, run::warn);
    Map<String, BookContractRow> before = new TreeMap<>();
    run.rows(BookContractRow.class).forEach(row -> before.put(row.signed().contract(), row));
    Map<String, BookContractRow> after = new TreeMap<>(merge ? before : Map.of());
    read.forEach(contract -> after.put(contract.contract(), new BookContractRow(contract)));
    List<String> gone = before.keySet().stream().filter(name -> !after.containsKey(name)).toList();
    if (!gone.isEmpty()) {
      run.warn(
          Warning.of(
              "These contracts are not in the file, and so leave the book: %s. To add to the book instead, load them again, and then set book.merge = true.",
              Spelling.some(gone)));
    }
    if (!after.equals(before)) {
      TableSchema<BookContractRow> schema = TableSchema.of(BookContractRow.class);
      InputChange.ChangedRows rows = new InputChange.OnDriver(List.copyOf(after.values()));
      run.lake().load(List.of(), List.of(new InputChange.Replace(schema, rows, "true", List.of())));
      run.refresh();
    }
  }

  private Map<String, ContractFiles.ContractedAsset> plants(Run run) {
    List<AssetRow> assets = AssetSelection.available(run, List.of());
    Map<String, Set<Auction>> auctions = AssetSelection.auctions(run);
    return assets.stream()
        .collect(
            toMap(
                AssetRow::asset,
                asset ->
                    new ContractFiles.ContractedAsset(
                        asset.in(markets).market(),
                        auctions.getOrDefault(asset.asset(), Set.of()))));
  }
}
