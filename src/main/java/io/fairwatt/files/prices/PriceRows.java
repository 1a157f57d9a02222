package io.fairwatt.files.prices;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.files.table.RowPicker;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the rows of a table in a known layout. */
final class PriceRows {
  /** The columns of one node's prices in a row: one, or one for each hour of the day. */
  private record Cells(
      String node,
      NumberColumn[] columns,
      PriceCurrency currency,
      CellCache<Optional<NodeDays.Feed>> feeds) {}

  private final Header header;
  private final TableReader reader;
  private final PriceLayout layout;
  private final TimeColumn time;
  private final NodeDays days;
  private final PriceOrigin origin;
  private final RowFilter filter;
  private final RowPicker picker;
  private final int node;
  private final int nodeId;
  private final CellCache<String> zones;
  private final List<Cells> cells = new ArrayList<>();

  /** A text file's row that is narrower than this was cut short. */
  private final int leastWidth;

  PriceRows(Header found, PriceLayout layout, PriceOptions options) {
    this.layout = layout;
    header = layout.heading().columns().isEmpty() ? found : found.named(layout.heading().columns());
    reader = header.reader();
    node = header.column(layout.nodes().column());
    time = TimeColumn.of(header, layout.timing().in(header), layout.timing().dateOrder());
    nodeId = header.column(layout.nodes().id());
    origin = new PriceOrigin(header, layout, options);
    days =
        new NodeDays(
            reader,
            time,
            Objects.requireNonNullElse(layout.timing().clock(), options.clock()),
            new DispatchTimes(reader, layout.timing().dispatchMinutes(), !origin.statesKind()),
            layout.dashIsMissing());
    picker = new RowPicker(header);
    filter = new RowFilter(header, layout.rules());
    zones = new CellCache<>(new int[] {node}, row -> name(row.text(node)));
    findCells();
    int[] used =
        IntStream.concat(
                Stream.of(time.columns(), origin.columns(), new int[] {node})
                    .flatMapToInt(Arrays::stream),
                cells.stream()
                    .flatMap(each -> Arrays.stream(each.columns()))
                    .mapToInt(NumberColumn::column))
            .toArray();
    if (layout.isGeneric() || layout.name().equals(PriceGuess.NAME)) {
      Set<Integer> read =
          IntStream.concat(
                  Arrays.stream(used), header.unitColumns().stream().mapToInt(column -> column))
              .boxed()
              .collect(toSet());
      IgnoredColumnCheck.requireWholePrices(header, read);
      List<String> ignored = IgnoredColumnCheck.check(header, read);
      if (!ignored.isEmpty()) {
        days.warn(Warning.of("these columns are not read: %s.", String.join(", ", ignored)));
      }
    }
    leastWidth =
        layout.isGeneric() || !reader.table().sheet().isEmpty()
            ? 0
            : Arrays.stream(used).max().orElse(0) + 1;
    reader.recordFinding("layout", layout.name());
    reader.recordFinding(
        "price",
        cells.get(0).columns()[0].describe()
            + (layout.price().isEmpty() ? " and those beside it" : ""));
  }

  PriceRows(PriceGuess guess, PriceOptions options) {
    this(guess.header(), guess.layout(), options);
    days.doubt(guess.otherNodes());
  }

  NodeDays days() {
    return days;
  }

  void read(TableRow row) {
    RowFilter.RowAction action = filter.of(row);
    if (action == RowFilter.RowAction.DROPPED || !picker.picks(row)) {
      return;
    }
    if (!time.isIn(row) && isTotalOrFootnote(row, action)) {
      time.observeFootnote(row);
      return;
    }
    if (action == RowFilter.RowAction.UNKNOWN) {
      throw filter.unknown(row);
    }
    // A spreadsheet may drop the empty cells of spring's missing hour.
    if (row.width() < leastWidth && (node >= 0 || row.filled() > time.columns().length)) {
      throw reader.fault(row, "the row has fewer cells than the header. The file may be cut short");
    }
    if (node >= 0 && row.cell(node) == null) {
      throw reader.fault(row, "the node's name is missing");
    }
    for (Cells each : cells) {
      NodeDays.Feed feed = each.feeds().of(row).orElse(null);
      if (feed != null) {
        if (each.currency().observe(row)) {
          PriceCurrency.require(feed.market(), each.currency().named());
        }
        String name =
            node < 0 && each.node().isEmpty() ? feed.market().name() : nodeOf(each.node(), row);
        feed.add(
            row,
            action == RowFilter.RowAction.WEIGHTED ? name + "_EW" : name,
            row.text(nodeId),
            each.columns());
      }
    }
  }

  private void findCells() {
    if (!layout.price().isEmpty() || node >= 0 || time.hourColumns().length > 0) {
      addCells(
          node >= 0 || layout.nodes().pattern() == null ? "" : nodeInHeader(),
          layout.price().isEmpty()
              ? time.hourColumns()
              : new int[] {header.column(layout.price())});
    } else {
      Set<Integer> ofTime = Arrays.stream(time.columns()).boxed().collect(toSet());
      for (int column = 0; column < header.width(); column++) {
        String name = name(withoutUnit(header.text(column)));
        if (!ofTime.contains(column) && !name.isEmpty() && !Headers.isRemarks(name)) {
          addCells(name, column);
        }
      }
    }
    if (cells.isEmpty() || cells.get(0).columns().length == 0) {
      throw reader.fault(header.row(), "the layout %s finds no column of prices", layout.name());
    }
  }

  /** A header as a node's name, which may have brackets of its own, as "Italien (Nord)" does. */
  static String withoutUnit(String header) {
    return header.replaceFirst(" *(\\[|\\([^)]*/).*", "");
  }

  private void addCells(String name, int... columns) {
    if (columns.length == 0 || (!name.isEmpty() && layout.nodes().skip().matcher(name).matches())) {
      return;
    }
    Dimension dimension = layout.isGeneric() ? Dimension.PRICE : Dimension.PUBLISHED_PRICE;
    NumberColumn[] prices =
        Arrays.stream(columns)
            .mapToObj(column -> NumberColumn.of(header, column, dimension, Unit.UNSTATED))
            .toArray(NumberColumn[]::new);
    PriceCurrency currency = new PriceCurrency(header, prices[0]);
    cells.add(
        new Cells(
            name,
            prices,
            currency,
            new CellCache<>(origin.columns(), row -> feed(nodeOf(name, row), row, currency))));
  }

  private Optional<NodeDays.Feed> feed(String name, TableRow row, PriceCurrency currency) {
    if (!name.isEmpty() && layout.nodes().skip().matcher(name).matches()) {
      return Optional.empty();
    }
    Market market = origin.market(row, name);
    PriceCurrency.require(market, currency.named());
    return Optional.of(days.feed(market, origin.kind(row)));
  }

  private String nodeOf(String fixed, TableRow row) {
    return node < 0 ? fixed : layout.nodes().pattern() == null ? row.text(node) : zones.of(row);
  }

  private String nodeInHeader() {
    return header.row().texts().stream()
        .filter(text -> !name(text).equals(text))
        .map(this::name)
        .findFirst()
        .orElseThrow(
            () ->
                reader.fault(
                    header.row(),
                    "no header names the node, as the layout %s expects",
                    layout.name()));
  }

  private String name(String text) {
    Pattern pattern = layout.nodes().pattern();
    return pattern == null ? text : pattern.matcher(text).replaceFirst("$1");
  }

  /**
   * Whether a row is a total or a footnote. Where rows have no date of their own, "MAX.HUB" may
   * well be a node.
   */
  private boolean isTotalOrFootnote(TableRow row, RowFilter.RowAction action) {
    return (time.has(TimeColumn.TimeRole.DATE)
            || action == RowFilter.RowAction.UNKNOWN
            || row.filled() < 3)
        && reader.isTotalOrFootnote(row);
  }
}
