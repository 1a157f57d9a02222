package io.fairwatt.files.asset;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toCollection;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Flags;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.market.Period;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a table hold its forwards.
 *
 * @param month the column of the delivery, or of its start
 * @param end the column of the delivery's end, or -1
 * @param prices the column of each block, where they stand side by side
 * @param price the one column of prices, or -1
 * @param block the column that names each row's block, or -1
 * @param usual the block of every row, in a table that has just one
 * @param year the column of the delivery's year, where that stands apart from its month; else -1
 * @param asks for each column of prices that holds bids, that of its asks
 */
record ForwardColumns(
    int month,
    int end,
    int asOf,
    Map<LoadBlock, Integer> prices,
    int price,
    int block,
    Optional<LoadBlock> usual,
    int year,
    Map<Integer, Integer> asks) {
  private static final String SETTLEMENT =
      "settlement price|settlement|settle price|settle|settlement px|daily settlement price";
  private static final String TRADE_DATE =
      "trade date|trading date|trading day|settlement date|business date|valuation date|price date|pricing date";
  private static final String START = "(delivery)?(start|begin|beginning|from)(date)?";
  private static final String DELIVERY = "(delivery|instrument|maturity)(date)?";
  private static final String CONTRACT = "(contract|delivery|instrument)\\w*";
  private static final String END = "(delivery)?(end|ending|to|until|through|stop)(date)?";

  /**
   * Whether a header has forwards. Beside a history, Peak and Weekend may be flags of its hours.
   */
  static boolean fits(Header header, Map<Field, List<Integer>> found, boolean history) {
    if (found.containsKey(Field.FORWARD_PEAK) && found.containsKey(Field.FORWARD_OFFPEAK)) {
      return true;
    }
    boolean dated =
        found.containsKey(Field.FORWARD_MONTH)
            || (!history
                && (header.has("month") || !says(header, START + "|" + DELIVERY).isEmpty()));
    Set<LoadBlock> blocks = blocks(header, found).keySet();
    return (blocks.size() > 1 && (dated || !history || blocks.stream().anyMatch(LoadBlock::isPeak)))
        || (blocks.contains(LoadBlock.BASE) && dated)
        || (!history && single(header, found) >= 0 && (dated || found.containsKey(Field.PERIOD)));
  }

  /**
   * Finds the columns, or nothing where no row has a forward.
   *
   * @param taken the columns that are known to hold something else
   */
  static Optional<ForwardColumns> of(
      Header header, Map<Field, List<Integer>> found, Set<Integer> taken, boolean history) {
    Map<LoadBlock, Integer> prices = blocks(header, found);
    int price = prices.isEmpty() ? single(header, found) : -1;
    List<Integer> columns = price < 0 ? List.copyOf(prices.values()) : List.of(price);
    TableReader reader = header.reader();
    Optional<TableRow> quoted = firstQuote(header, columns);
    if (quoted.isEmpty()) {
      if (!history) {
        throw reader.fault(header.row(), "there are no forwards below this header");
      }
      return Optional.empty();
    }
    TableRow row = quoted.get();
    List<Integer> dated =
        IntStream.range(0, Math.max(header.width(), row.width()))
            .filter(
                column ->
                    !taken.contains(column)
                        && !columns.contains(column)
                        && isDelivery(reader, row, column))
            .boxed()
            .collect(toCollection(ArrayList::new));
    int asOf =
        first(
            found.getOrDefault(
                Field.AS_OF, header.columns(TRADE_DATE).stream().filter(dated::contains).toList()));
    dated.remove(Integer.valueOf(asOf));
    int end = first(says(header, END).stream().filter(dated::contains).toList());
    int start = first(says(header, START).stream().filter(dated::contains).toList());
    dated.remove(Integer.valueOf(end));
    int year =
        history || (start >= 0 && end >= 0) || found.containsKey(Field.FORWARD_MONTH)
            ? -1
            : yearColumn(header, row, dated);
    // An exchange's code under Contract tells the block, and the month stands elsewhere.
    List<Integer> headed =
        found.getOrDefault(Field.FORWARD_MONTH, List.of()).stream()
            .filter(column -> dated.contains(column) || LoadBlock.in(row.text(column)).isEmpty())
            .toList();
    int month =
        start >= 0 && end >= 0
            ? start
            : year >= 0
                ? header.column("month")
                : !headed.isEmpty()
                    ? headed.get(0)
                    : nearest(header, row, dated, columns.get(0), history);
    if (month < 0) {
      throw reader.fault(
          row, columns.get(0), "this forward has no month beside it, such as Jan-26 or 2026-01");
    }
    if (asOf < 0 && !history) {
      asOf =
          CurveDates.asOf(
              header,
              row,
              dated,
              month,
              year >= 0
                  || isLabel(row.text(month))
                  || header.says(month, CONTRACT + "|" + START + "|" + DELIVERY));
    }
    Map<Integer, Integer> asks = BidAsk.pairs(header);
    // A column that the user has named is read as it is.
    asks.keySet()
        .removeIf(
            bid ->
                !columns.contains(bid)
                    || found.values().stream().anyMatch(named -> named.contains(bid)));
    int block = price < 0 ? -1 : blockColumn(found, row);
    return Optional.of(
        new ForwardColumns(
            month,
            Delivery.parse(row.text(month)).filter(strip -> strip.months() > 1).isPresent()
                    && month != start
                ? -1
                : end,
            asOf,
            prices,
            price,
            block,
            price < 0 || block >= 0 ? Optional.empty() : Optional.of(usual(header, price)),
            year,
            asks));
  }

  IntStream all() {
    return Stream.of(List.of(month, year, end, asOf, price, block), prices.values(), asks.values())
        .flatMap(Collection::stream)
        .mapToInt(column -> column);
  }

  /** A row whose month's cell holds the year too. */
  TableRow withYear(TableRow row) {
    if (row.cell(year) == null || row.cell(month) == null) {
      return row;
    }
    @Nullable Object[] cells = row.cells().clone();
    cells[month] =
        row.text(year).replaceFirst("^(?=\\d\\d$)", "20").replaceFirst("[.,]0+$", "")
            + "-"
            + row.text(month).replaceFirst("[.,]0+$", "");
    return new TableRow(row.number(), cells, row.formats());
  }

  /** The first row with a number among the prices, or else with anything. */
  private static Optional<TableRow> firstQuote(Header header, List<Integer> prices) {
    return header.sample().stream()
        .filter(row -> prices.stream().anyMatch(column -> header.reader().isNumber(row, column)))
        .findFirst()
        .or(() -> prices.stream().flatMap(column -> header.first(column).stream()).findFirst());
  }

  /** The column of years beside a month that has none of its own, or -1. */
  private static int yearColumn(Header header, TableRow row, List<Integer> dated) {
    int month = header.column("month");
    return row.cell(month) == null || dated.contains(month) ? -1 : header.column("year");
  }

  private static Map<LoadBlock, Integer> blocks(Header header, Map<Field, List<Integer>> found) {
    Map<LoadBlock, Integer> blocks = new EnumMap<>(LoadBlock.class);
    for (int column = 0; column < header.width(); column++) {
      String text = header.text(column);
      boolean peak = found.getOrDefault(Field.FORWARD_PEAK, List.of()).contains(column);
      boolean offpeak = found.getOrDefault(Field.FORWARD_OFFPEAK, List.of()).contains(column);
      boolean paired =
          (peak || offpeak)
              && found.containsKey(Field.FORWARD_OFFPEAK)
              && found.getOrDefault(Field.FORWARD_PEAK, List.of()).size() == 1;
      if ((peak || offpeak || LoadBlock.heads(text))
          && (paired || !holdsFlags(header, column))
          && !found.getOrDefault(Field.PERIOD, List.of()).contains(column)) {
        Optional<LoadBlock> block =
            Field.named(text).isEmpty() && (peak || offpeak)
                ? Optional.of(LoadBlock.of(Period.of(peak)))
                : LoadBlock.in(text);
        Integer other = block.isEmpty() ? Integer.valueOf(column) : blocks.put(block.get(), column);
        if (other != null) {
          throw header
              .reader()
              .fault(
                  header.row(),
                  column,
                  block.isEmpty()
                      ? "'%s' is not a known block of hours: peak, off-peak, wrap, 5x16, 6x16, 2x16, 7x8 or baseload"
                      : "this column and '%s' hold the same forwards. Remove one",
                  header.text(other));
        }
      }
    }
    for (int bid : blocks.isEmpty() ? BidAsk.pairs(header).keySet() : Set.<Integer>of()) {
      String quoted = BidAsk.quoted(header, bid);
      LoadBlock.in(quoted)
          .filter(block -> LoadBlock.heads(quoted))
          .ifPresent(block -> blocks.put(block, bid));
    }
    return blocks;
  }

  static boolean holdsFlags(Header header, int column) {
    return header.first(column).isPresent()
        && header.sample().stream()
            .filter(row -> !header.reader().isMissing(row, column))
            .limit(24)
            .allMatch(row -> Flags.peak(row.text(column)).isPresent());
  }

  /**
   * The only column of prices, or -1. A settlement price is preferred to open, high, low and close.
   */
  static int single(Header header, Map<Field, List<Integer>> found) {
    List<Integer> named = found.getOrDefault(Field.FORWARD_PRICE, List.of());
    boolean given = !named.isEmpty() && header.field(named.get(0)).isEmpty();
    int column =
        given || (!header.has(SETTLEMENT) && !named.isEmpty())
            ? named.get(0)
            : header.column(SETTLEMENT + "|mid|close|last");
    return column >= 0
        ? column
        : first(
            BidAsk.pairs(header).keySet().stream()
                .filter(bid -> BidAsk.quoted(header, bid).isEmpty())
                .toList());
  }

  /** The nearest column of months, on the left if there is a choice. */
  private static int nearest(
      Header header, TableRow row, List<Integer> dated, int prices, boolean history) {
    // Beside a history, a Month column may be the history's own.
    int headed = history ? -1 : header.column("month");
    return dated.stream()
        .min(
            comparing((Integer column) -> column != headed)
                .thenComparing(column -> row.text(column).matches("\\d{4}"))
                .thenComparing(column -> !isLabel(row.text(column)) && !history)
                .thenComparing(
                    column ->
                        history
                            || !header.says(column, CONTRACT)
                            || header.says(column, "\\w*expir\\w*|last|" + END))
                .thenComparingInt(
                    column -> column < prices ? prices - column : header.width() + column))
        .orElse(-1);
  }

  private static int blockColumn(Map<Field, List<Integer>> found, TableRow row) {
    return Stream.concat(
            found.getOrDefault(Field.PERIOD, List.of()).stream()
                .filter(column -> Flags.peak(row.text(column)).isPresent()),
            IntStream.range(0, row.width())
                .boxed()
                .filter(column -> LoadBlock.in(row.text(column)).isPresent()))
        .findFirst()
        .orElse(-1);
  }

  private static LoadBlock usual(Header header, int price) {
    return Stream.of(
            List.of(header.text(price)), header.notes(price), header.reader().table().names())
        .flatMap(List::stream)
        .flatMap(text -> LoadBlock.in(text).stream())
        .findFirst()
        .orElseThrow(
            () ->
                header
                    .reader()
                    .fault(
                        header.row(),
                        price,
                        "nothing tells which hours these forwards cover. Put Baseload in the header of each price, or add a Block column with peak and off-peak"));
  }

  private static boolean isDelivery(TableReader reader, TableRow row, int column) {
    return isLabel(row.text(column)) || reader.parseTime(row, column).isPresent();
  }

  /** Whether a text names a delivery, and is no date. */
  private static boolean isLabel(String text) {
    return Delivery.parse(text).isPresent() || ForwardRows.isOtherDelivery(text);
  }

  private static List<Integer> says(Header header, String words) {
    return IntStream.range(0, header.width())
        .filter(column -> header.says(column, words))
        .boxed()
        .toList();
  }

  private static int first(List<Integer> columns) {
    return columns.isEmpty() ? -1 : columns.get(0);
  }
}
