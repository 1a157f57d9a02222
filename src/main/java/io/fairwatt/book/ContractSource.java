package io.fairwatt.book;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.book.ContractFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.BookContractRow;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Markets;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads files in the book's format, and checks them against the lake's assets. */
public record ContractSource(ReadOptions options, Markets markets) {
  public static ContractSource of(Settings settings) {
    return new ContractSource(IngestSettings.readOptions(settings), MarketSettings.of(settings));
  }

  public List<SignedContract> contracts(Run run, List<String> locations) {
    return files(run, true).read(locations, run::warn);
  }

  /** The same for files that are loaded, which the table {@code loads} then lists. */
  List<SignedContract> load(Run run, List<String> locations) {
    Map<String, List<SignedContract>> byFile = files(run, true).byFile(locations, run::warn);
    run.recordLoad(
        byFile.entrySet().stream()
            .collect(toMap(Map.Entry::getKey, file -> (long) file.getValue().size())));
    return byFile.values().stream().flatMap(List::stream).toList();
  }

  /** Contracts whose strike may be left open. */
  public List<SignedContract> offers(Run run, List<String> locations) {
    return files(run, false).read(locations, run::warn);
  }

  /** The lake's book, in the order of the contracts' names. */
  public static List<SignedContract> stored(Run run) {
    return run.claimIfPresent()
        ? run.rows(BookContractRow.class).stream().map(BookContractRow::signed).toList()
        : List.of();
  }

  private ContractFiles files(Run run, boolean needStrikes) {
    List<AssetRow> assets = AssetSelection.available(run, List.of());
    Map<String, Set<Auction>> auctions = AssetSelection.auctions(run);
    return new ContractFiles(
        new TableFiles(run.files(), options),
        assets.stream()
            .collect(
                toMap(
                    AssetRow::asset,
                    asset ->
                        new ContractFiles.ContractedAsset(
                            asset.in(markets).market(),
                            auctions.getOrDefault(asset.asset(), Set.of())))),
        needStrikes);
  }
}
