package io.fairwatt.files.asset;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.DateColumn;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Life;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;

/** The columns of a table that hold an {@link AssetFact}. */
public final class FactColumns {
  private final TableReader reader;
  private final Map<AssetFact, Integer> columns = new EnumMap<>(AssetFact.class);
  private final Map<AssetFact, NumberColumn> numbers = new EnumMap<>(AssetFact.class);

  private FactColumns(Header header, BiPredicate<AssetFact, Integer> counts) {
    reader = header.reader();
    for (AssetFact fact : AssetFact.values()) {
      for (int column : header.columns(fact.key())) {
        if (counts.test(fact, column)) {
          columns.put(fact, header.column(fact.key()));
        }
      }
    }
    Map.of(AssetFact.P50_MWH, Dimension.OUTPUT, AssetFact.BASIS, Dimension.PRICE)
        .forEach(
            (fact, dimension) -> {
              if (columns.containsKey(fact)) {
                numbers.put(fact, NumberColumn.of(header, fact.key(), dimension));
              }
            });
  }

  /** Those of a list of assets. */
  public static FactColumns ofList(Header header) {
    return new FactColumns(header, (fact, column) -> true);
  }

  /**
   * Those of an hourly history. The same headers may stand over a meter's flags or each hour's own
   * basis, which are left unread.
   *
   * @param assetColumn -1 in a table of one asset
   * @param hasBusbar whether the table has busbar prices, of which a basis would be a part
   */
  static FactColumns ofHistory(Header header, int assetColumn, boolean hasBusbar) {
    return new FactColumns(
        header,
        (fact, column) ->
            !(fact == AssetFact.BASIS && hasBusbar)
                && (isConstant(header, column, assetColumn)
                    || (fact != AssetFact.BASIS && fact != AssetFact.STATUS))
                && header.sample().stream()
                    .anyMatch(row -> looksLike(fact, row, column, header.reader())));
  }

  static FactColumns none(Header header) {
    return new FactColumns(header, (fact, column) -> false);
  }

  public Collection<Integer> columns() {
    return columns.values();
  }

  /** The facts that a row states, by key. */
  public Map<String, String> read(TableRow row) {
    Map<String, String> facts = new HashMap<>();
    columns.forEach(
        (fact, column) -> {
          if (row.text(column).equalsIgnoreCase(AssetFact.NONE)) {
            facts.put(fact.key(), AssetFact.NONE);
          } else if (!reader.isMissing(row, column)) {
            facts.put(
                fact.key(),
                fact.parse(plainText(fact, row, column))
                    .orElseThrow(() -> reader.isNot(row, column, fact.form())));
          }
        });
    return facts;
  }

  /** Refuses a row that says something else than its asset's first row. */
  void requireSame(TableRow row, AssetSpec first) {
    if (columns.isEmpty()) {
      return;
    }
    Map<String, String> facts = read(row);
    columns.forEach(
        (fact, column) -> {
          String stated = first.facts().getOrDefault(fact.key(), "");
          if (!facts.getOrDefault(fact.key(), stated).equals(stated)) {
            throw reader.fault(row, column, "the asset's first row has '%s'", stated);
          }
        });
  }

  /** A cell without the table's own way of writing numbers and dates. */
  private String plainText(AssetFact fact, TableRow row, int column) {
    NumberColumn number = numbers.get(fact);
    if (number != null) {
      return String.valueOf(number.read(row));
    }
    if (fact.parse(row.text(column)).isPresent()) {
      return row.text(column);
    }
    return reader
        .parseTime(row, column)
        .map(
            stamp -> {
              DateColumn alone = new DateColumn(reader, column, DateOrder.AUTO);
              alone.observe(stamp, row.number());
              return stamp.date(alone.dayFirst()).toString();
            })
        .orElse(row.text(column));
  }

  private static boolean looksLike(AssetFact fact, TableRow row, int column, TableReader reader) {
    return switch (fact) {
      case P50_MWH, BASIS -> reader.isNumber(row, column);
      case STATUS -> Labelled.parse(Life.Status.class, row.text(column)).isPresent();
      case ONLINE, OFFLINE, OUTAGES ->
          row.text(column).matches(".*\\d{4}.*") || reader.parseTime(row, column).isPresent();
    };
  }

  private static boolean isConstant(Header header, int column, int assetColumn) {
    Map<String, String> first = new HashMap<>();
    return header.sample().stream()
        .filter(row -> row.cell(column) != null)
        .allMatch(
            row ->
                first
                    .computeIfAbsent(row.text(assetColumn), unused -> row.text(column))
                    .equals(row.text(column)));
  }
}
