package io.fairwatt.files.book;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.MwTable;
import io.fairwatt.model.book.StrikeSchedule;
import io.fairwatt.model.market.Market;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The schedules of strikes and tables of MW that contracts name: a sheet of their workbook, or a
 * file beside theirs. A name that is neither gives an {@link IllegalArgumentException}.
 */
final class SideTables {
  private static final Pattern HOUR =
      Pattern.compile("(?i)(?:he|h|hr|hour(?: ending)?)?[ _]?(\\d{1,2})(?::00)?");

  private final TableFiles files;
  private final List<TableRef> given;
  private final Set<TableRef> read = new HashSet<>();
  private final Map<TableRef, MwTable> mwTables = new HashMap<>();

  SideTables(TableFiles files, List<TableRef> given) {
    this.files = files;
    this.given = given;
  }

  boolean wasRead(TableRef table) {
    return read.contains(table);
  }

  /**
   * Reads a schedule from the columns {@code strike} and {@code year} or {@code month}. With a
   * column {@code contract}, one table serves many contracts.
   */
  StrikeSchedule schedule(TableRef contracts, String name, String contract, Market market) {
    try (TableReader reader =
        files.open(find(contracts, name, "a number, a schedule such as 2026=40; 2027=42"))) {
      Header header = Header.require(reader, "strike|price", "year|month");
      NumberColumn prices = NumberColumn.of(header, "strike|price", Dimension.PRICE);
      PriceCurrency currency = new PriceCurrency(header, prices);
      int owner = header.column("contract");
      int year = header.column("year");
      int month = header.column("month");
      IgnoredColumnCheck.check(header, new HashSet<>(List.of(prices.column(), owner, year, month)));
      SortedMap<String, Double> strikes = new TreeMap<>();
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        if (owner < 0 || reader.name(row, owner).equals(contract)) {
          String period =
              row.cell(month) == null
                  ? String.valueOf(reader.whole(row, year, 1970, 2199))
                  : month(reader, row, year, month).toString();
          currency.observe(row);
          if (strikes.put(period, prices.require(row)) != null) {
            throw reader.fault(row, "the schedule has %s twice", period);
          }
        }
      }
      PriceCurrency.require(market, currency.named());
      return new StrikeSchedule(strikes);
    }
  }

  /**
   * Reads a table of MW with months down and hours across, or the other way round. Hours are 1 to
   * 24 by their end, or 0 to 23 by their start.
   */
  MwTable mwTable(TableRef contracts, String name) {
    return mwTables.computeIfAbsent(
        find(contracts, name, "a number"),
        table -> {
          try (TableReader reader = files.open(table)) {
            return mwTable(reader);
          }
        });
  }

  private static MwTable mwTable(TableReader reader) {
    List<TableRow> grid = reader.head().stream().filter(row -> row.filled() >= 12).toList();
    Unit unit =
        reader.head().stream()
            .flatMap(row -> row.texts().stream())
            .flatMap(text -> Unit.ofOutput(text).stream())
            .findFirst()
            .orElse(Unit.UNSTATED);
    if (grid.size() == 12 && grid.stream().allMatch(row -> row.filled() == 24)) {
      return new MwTable(
          grid.stream()
              .map(
                  row ->
                      IntStream.range(0, 24)
                          .mapToObj(hour -> unit.convert(reader.requiredNumber(row, hour)))
                          .toList())
              .toList());
    }
    boolean monthsDown = grid.size() == 13;
    int across = monthsDown ? 24 : 12;
    if (!(monthsDown || grid.size() == 25)
        || grid.stream().skip(1).anyMatch(row -> row.filled() != across + 1)) {
      throw BadInputException.of(
          "%s must be a table of MW with 12 months and 24 hours, a header row, and a label before each row.",
          reader.table());
    }
    Map<Integer, SortedMap<Integer, Double>> byMonth = new TreeMap<>();
    for (TableRow row : grid.subList(1, grid.size())) {
      for (int column = 1; column <= across; column++) {
        int month =
            monthsDown ? monthOfYear(reader, row, 0) : monthOfYear(reader, grid.get(0), column);
        int hour = monthsDown ? hour(reader, grid.get(0), column) : hour(reader, row, 0);
        String format = row.format(column);
        double mw =
            (format == null
                    ? unit
                    : Unit.ofOutput(format)
                        .orElseThrow(
                            () -> reader.fault(row, "the format '%s' is no unit of power", format)))
                .convert(reader.requiredNumber(row, column));
        if (mw < 0
            || byMonth.computeIfAbsent(month, unused -> new TreeMap<>()).put(hour, mw) != null) {
          throw reader.fault(
              row, column, mw < 0 ? "MW are not negative" : "this month and hour come twice");
        }
      }
    }
    if (byMonth.values().stream().anyMatch(hours -> hours.lastKey() - hours.firstKey() != 23)) {
      throw BadInputException.of("%s must have the hours 1 to 24, or 0 to 23.", reader.table());
    }
    return new MwTable(
        byMonth.values().stream().map(hours -> List.copyOf(hours.values())).toList());
  }

  private static YearMonth month(TableReader reader, TableRow row, int year, int month) {
    Optional<ParsedTime> day =
        reader
            .parseTime(row, month)
            .or(
                () ->
                    reader
                        .parseTime(row.text(month) + "-01")
                        .filter(unused -> row.text(month).matches("\\d{4}-\\d+")))
            .or(
                () ->
                    reader
                        .parseTime("1 " + row.text(month))
                        .filter(unused -> row.text(month).matches("\\p{L}+\\W+\\d+")));
    if (day.isEmpty()) {
      if (year < 0) {
        throw reader.isNot(row, month, "a month such as 2026-01");
      }
      return YearMonth.of(reader.whole(row, year, 1970, 2199), monthOfYear(reader, row, month));
    }
    // A month is written as its first day, which settles the order of day and month.
    ParsedTime stamp = day.get();
    return Stream.of(false, true)
        .filter(stamp::isValid)
        .map(stamp::date)
        .filter(date -> date.getDayOfMonth() == 1)
        .map(YearMonth::from)
        .findFirst()
        .orElseThrow(() -> reader.isNot(row, month, "a month or its first day"));
  }

  private static int monthOfYear(TableReader reader, TableRow row, int column) {
    return reader.isNumber(row, column)
        ? reader.whole(row, column, 1, 12)
        : reader
            .parseTime("1 " + row.text(column) + " 2000")
            .orElseThrow(() -> reader.isNot(row, column, "a month"))
            .month();
  }

  private static int hour(TableReader reader, TableRow row, int column) {
    Matcher label = HOUR.matcher(row.text(column));
    if (!label.matches() || Integer.parseInt(label.group(1)) > 24) {
      throw reader.isNot(row, column, "an hour from 1 to 24");
    }
    return Integer.parseInt(label.group(1));
  }

  private TableRef find(TableRef contracts, String name, String alternatives) {
    Optional<TableRef> found =
        given.stream()
            .filter(
                table ->
                    table.file().equals(contracts.file())
                        && (table.sheet().equalsIgnoreCase(name) || table.entry().equals(name)))
            .findFirst();
    if (found.isEmpty() && name.matches("(?i)[^\\p{Cntrl}]+\\.(csv|tsv|txt|xls[xm]?)")) {
      String file = TableFiles.beside(contracts.file(), name);
      if (files.store().exists(file)) {
        try (TableReader reader = files.openOnly(file)) {
          found = Optional.of(reader.table());
        }
      }
    }
    TableRef table =
        found.orElseThrow(
            () ->
                new IllegalArgumentException(
                    "this is not "
                        + alternatives
                        + ", a sheet of this workbook or a file beside it"));
    read.add(table);
    return table;
  }
}
