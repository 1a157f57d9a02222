package io.fairwatt.files.book;

import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.book.SignedContract;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Market;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads the book: tables with a contract in each row.
 *
 * @param needStrikes false for offers, whose strike may be left open
 */
public record ContractFiles(
    TableFiles files, Map<String, ContractedAsset> plants, boolean needStrikes) {
  /** Reads signed contracts. */
  public ContractFiles(TableFiles files, Map<String, ContractedAsset> plants) {
    this(files, plants, true);
  }

  /** What a contract is checked against. Its market gives the currency. */
  public record ContractedAsset(Market market, Set<Auction> auctions) {}

  /**
   * Reads the contracts, in the order of the files. Warns of a table that holds no contracts and
   * that none refers to.
   */
  public List<SignedContract> read(List<String> locations, Consumer<Warning> warn) {
    return byFile(locations, warn).values().stream().flatMap(List::stream).toList();
  }

  /** The same, by the file that holds them. */
  public Map<String, List<SignedContract>> byFile(List<String> locations, Consumer<Warning> warn) {
    List<TableRef> tables =
        files.expand(locations).stream().flatMap(file -> files.tables(file).stream()).toList();
    SideTables sideTables = new SideTables(files, tables);
    Map<String, String> places = new HashMap<>();
    Map<String, List<SignedContract>> contracts = new LinkedHashMap<>();
    List<TableRef> others = new ArrayList<>();
    for (TableRef table : tables) {
      try (TableReader reader = files.open(table)) {
        if (tables.size() == 1 || reader.head().stream().anyMatch(ContractFiles::isHeader)) {
          contracts
              .computeIfAbsent(table.file(), unused -> new ArrayList<>())
              .addAll(read(reader, sideTables, places));
        } else if (!reader.head().isEmpty()) {
          others.add(table);
        }
      }
    }
    if (places.isEmpty()) {
      throw BadInputException.of(
          "%s holds no table with the columns contract, counterparty, asset and structure.",
          String.join(", ", locations));
    }
    others.stream()
        .filter(table -> !sideTables.wasRead(table))
        .forEach(
            table ->
                warn.accept(
                    Warning.of(
                        "%s is not read: it holds no contracts, and none names it.", table)));
    return contracts;
  }

  private static boolean isHeader(TableRow row) {
    return row.texts().stream()
            .map(text -> Headers.key(text).replaceFirst("(name|id)$", ""))
            .filter(Set.of("counterparty", "asset", "structure")::contains)
            .count()
        >= 2;
  }

  private List<SignedContract> read(
      TableReader reader, SideTables sideTables, Map<String, String> places) {
    Header header =
        Header.requireAboveNames(
            reader,
            Stream.of("contract", "counterparty", "asset", "structure", "start", "end", "strike")
                .map(ContractColumns::headers)
                .toArray(String[]::new));
    int name = header.column(ContractColumns.headers("contract"));
    List<TableRow> rows = new ArrayList<>();
    reader.forEach(
        row ->
            !(Headers.isBareTotal(row.text(name)) && row.cell(header.column("structure")) == null),
        rows::add);
    ContractColumns columns = new ContractColumns(header, rows, sideTables, needStrikes);
    List<SignedContract> contracts = new ArrayList<>();
    for (TableRow row : rows) {
      String contract = reader.name(row, name);
      String earlier = places.put(contract, reader.table() + ", row " + row.number());
      if (earlier != null) {
        throw reader.fault(
            row,
            name,
            "the contract '%s' stands in %s too. Give each its own name",
            contract,
            earlier);
      }
      String asset = reader.name(row, header.column(ContractColumns.headers("asset")));
      ContractedAsset plant = plants.get(asset);
      if (plant == null) {
        BadInputException unknown =
            reader.fault(
                row,
                header.column(ContractColumns.headers("asset")),
                "the lake has no asset '%s'",
                asset);
        throw new BadInputException(
            unknown.getMessage() + Spelling.suggest(asset, plants.keySet()));
      }
      contracts.add(
          new SignedContract(
              contract,
              reader.name(row, header.column(ContractColumns.headers("counterparty"))),
              asset,
              columns.terms(row, plant)));
    }
    return contracts;
  }
}
