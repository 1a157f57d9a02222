package io.fairwatt.files.asset;

import static java.util.Objects.requireNonNull;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Flags;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.DateColumn;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Period;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the forward cells of a table's rows. */
final class ForwardRows {
  private static final Pattern BALANCE_OF_YEAR =
      Pattern.compile(
          "(?i)bal(?:ance)?(?: of)?[- ]?(?:(?:cal|year|yr)?[- ']*(?:20)?(\\d\\d)|year|yr|cal)|boy");
  private static final Pattern PART_OF_A_MONTH =
      Pattern.compile(
          "(?i)bal(ance)?( of)?[- ]?(week|wk|day)|(next[- ])?(day|week(end)?|wk|wknd)([- ]?\\d[-\\d/ ]*)?");
  private static final Pattern SEASON =
      Pattern.compile("(?i)(sum(mer)?|win(ter)?)[- ']*\\d[\\d/]+");

  /**
   * A row with its prices. Its dates are read later, once the whole table has shown their order.
   */
  record QuoteRow(TableRow row, Map<LoadBlock, Double> prices) {}

  private final TableReader reader;
  private final AssetLayout layout;
  private final ForwardColumns columns;
  private final Map<Integer, NumberColumn> prices = new TreeMap<>();
  private final Map<Integer, NumberColumn> asks = new TreeMap<>();
  private final DeliveryDates deliveries;
  private final DateColumn asOfDates;
  private final List<Integer> allPrices;

  ForwardRows(AssetLayout layout, ForwardColumns columns) {
    this.layout = layout;
    this.columns = columns;
    reader = layout.header().reader();
    deliveries = new DeliveryDates(reader, columns);
    asOfDates = new DateColumn(reader, columns.asOf(), DateOrder.AUTO);
    for (int column : columns.price() < 0 ? columns.prices().values() : List.of(columns.price())) {
      prices.put(column, NumberColumn.of(layout.header(), column, Dimension.PRICE, Unit.UNSTATED));
    }
    columns
        .asks()
        .forEach(
            (bid, ask) ->
                asks.put(
                    bid, NumberColumn.of(layout.header(), ask, Dimension.PRICE, Unit.UNSTATED)));
    allPrices = prices().stream().map(NumberColumn::column).toList();
  }

  /**
   * Whether a label names a season, the balance of a year or part of a month, and not a plain month
   * or strip.
   */
  static boolean isOtherDelivery(String label) {
    return Stream.of(BALANCE_OF_YEAR, PART_OF_A_MONTH, SEASON)
            .anyMatch(form -> form.matcher(label).matches())
        || MonthBalances.isLabel(label);
  }

  Collection<NumberColumn> prices() {
    return Stream.concat(prices.values().stream(), asks.values().stream()).toList();
  }

  /** A cell's price, or NaN. In a history a dash is zero, but a broker's dash is no quote. */
  static double quote(TableReader reader, TableRow row, NumberColumn column) {
    double price = column.read(row);
    return reader.isNumber(row, column.column()) ? price : Double.NaN;
  }

  Optional<QuoteRow> read(TableRow written) {
    TableRow row = columns.withYear(written);
    if (allPrices.stream().allMatch(column -> reader.isMissing(row, column))) {
      return Optional.empty();
    }
    String label = row.text(columns.month());
    if (Delivery.parse(label).isEmpty()
        && reader.parseTime(row, columns.month()).isEmpty()
        && !isOtherDelivery(label)) {
      if (layout.isTotal(row)
          || prices.keySet().stream().noneMatch(column -> reader.isNumber(row, column))) {
        return Optional.empty();
      }
      throw reader.isNot(
          row,
          columns.month(),
          "a month or strip such as Jan-26, 2026-01, Jan-Feb 26, Q1-26 or Cal-26");
    }
    if (SEASON.matcher(label).matches()) {
      throw reader.fault(
          row,
          columns.month(),
          "a season's months differ from market to market. Name them, as in Apr-Sep 26");
    }
    deliveries.observe(row);
    if (columns.asOf() >= 0) {
      asOfDates.observe(asOf(row), row.number());
    }
    Map<LoadBlock, Double> quoted = new EnumMap<>(LoadBlock.class);
    (columns.price() < 0 ? columns.prices() : Map.of(block(row), columns.price()))
        .forEach(
            (block, column) -> {
              NumberColumn own = requireNonNull(prices.get(column));
              NumberColumn ask = asks.get(column);
              double price =
                  ask == null ? quote(reader, row, own) : BidAsk.middle(reader, row, own, ask);
              if (!Double.isNaN(price)) {
                quoted.put(block, price);
              }
            });
    return Optional.of(new QuoteRow(row, quoted));
  }

  /**
   * Turns rows into quotes. Those without an as-of date of their own take the given one, if any.
   */
  List<ParsedTable.ParsedQuote> quotes(
      List<QuoteRow> lines, Optional<LocalDate> asOf, Consumer<Warning> warn) {
    Warning leftOut = Warning.of("forwards for days and weeks are left out.");
    List<ParsedTable.ParsedQuote> quotes = new ArrayList<>();
    if (columns.asOf() < 0 && asOf.isEmpty() && layout.time() == null && !lines.isEmpty()) {
      CurveDates.requireNoneUnread(layout.header(), layout.read(), lines.get(0).row());
    }
    for (QuoteRow line : lines) {
      TableRow row = line.row();
      if (asks.entrySet().stream()
          .anyMatch(
              pair ->
                  BidAsk.isOneSided(
                      quote(reader, row, requireNonNull(prices.get(pair.getKey()))),
                      quote(reader, row, pair.getValue())))) {
        warn.accept(Warning.of("forwards with a bid or an ask alone are left out."));
      }
      LocalDate dated =
          columns.asOf() < 0 ? asOf.orElse(null) : asOf(row).date(asOfDates.dayFirst());
      String label = row.text(columns.month());
      Optional<Delivery> delivery;
      if (MonthBalances.isLabel(label)) {
        delivery = balanceOfMonth(row, dated, warn);
      } else {
        delivery = isOtherDelivery(label) ? balanceOfYear(row, dated) : deliveries.of(row);
        if (delivery.isEmpty()) {
          warn.accept(leftOut);
        }
      }
      delivery.ifPresent(
          months ->
              line.prices()
                  .forEach(
                      (block, price) ->
                          quotes.add(
                              new ParsedTable.ParsedQuote(
                                  months, block, price, dated, row.number()))));
    }
    List<ParsedTable.ParsedQuote> kept = MonthBalances.nearest(quotes);
    if (kept.size() < quotes.size()) {
      warn.accept(leftOut);
    }
    return kept;
  }

  /** The balance of a month runs from the day after the quote. */
  private Optional<Delivery> balanceOfMonth(
      TableRow row, @Nullable LocalDate asOf, Consumer<Warning> warn) {
    if (asOf == null) {
      warn.accept(
          Warning.of(
              "the balance of a month is left out, because the curve has no date. Add an As of column, or set ingest.as-of."));
      return Optional.empty();
    }
    LocalDate from = asOf.plusDays(1);
    YearMonth month =
        MonthBalances.month(row.text(columns.month()), asOf.getYear()).orElse(YearMonth.from(asOf));
    if (month.isAfter(YearMonth.from(from))) {
      throw reader.fault(
          row, columns.month(), "%s has not begun on the curve's date, %s", month, asOf);
    }
    if (month.isBefore(YearMonth.from(from))) {
      warn.accept(Warning.of("the balance of a month that has no day left is left out."));
      return Optional.empty();
    }
    return Optional.of(new Delivery(from, 1));
  }

  /** The balance of a year runs from the month after the quote. */
  private Optional<Delivery> balanceOfYear(TableRow row, @Nullable LocalDate asOf) {
    Matcher year = BALANCE_OF_YEAR.matcher(row.text(columns.month()));
    if (!year.matches()) {
      return Optional.empty();
    }
    if (asOf == null
        || (year.group(1) != null && Integer.parseInt(year.group(1)) != asOf.getYear() % 100)) {
      throw reader.fault(
          row,
          columns.month(),
          "the balance of a year needs the curve's date in that year. Add an As of column, or set ingest.as-of");
    }
    return Delivery.between(YearMonth.from(asOf).plusMonths(1), YearMonth.of(asOf.getYear(), 12));
  }

  private LoadBlock block(TableRow row) {
    String text = row.text(columns.block());
    return columns
        .usual()
        .or(() -> LoadBlock.in(text))
        .or(() -> Flags.peak(text).map(peak -> LoadBlock.of(Period.of(peak))))
        .orElseThrow(
            () ->
                reader.isNot(
                    row,
                    columns.block(),
                    "peak, off-peak, wrap, 5x16, 6x16, 2x16, 7x8 or baseload"));
  }

  private ParsedTime asOf(TableRow row) {
    return reader
        .parseTime(row, columns.asOf())
        .orElseThrow(() -> reader.isNot(row, columns.asOf(), "a date"));
  }
}
