package io.fairwatt.files.prices;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PriceKind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out the market of each row of prices, and its kind of price, such as day-ahead. */
final class PriceOrigin {
  /** Names of nodes that only one market has. */
  private static final Map<String, Pattern> TELLTALE_NODES =
      Map.of(
          "ERCOT", Pattern.compile("(HB|LZ)_[A-Z]+|.*_RN"),
          "CAISO", Pattern.compile(".*-APND|.*_\\d_[NB]\\d+"),
          "MISO", Pattern.compile("[A-Z]+\\.HUB"));

  private final Header header;
  private final TableReader reader;
  private final PriceLayout layout;
  private final PriceOptions options;
  private final int node;
  private final int marketColumn;
  private final int kindColumn;
  private final Market market;
  private final Optional<PriceKind> kind;

  PriceOrigin(Header header, PriceLayout layout, PriceOptions options) {
    this.header = header;
    this.layout = layout;
    this.options = options;
    reader = header.reader();
    node = header.column(layout.nodes().column());
    boolean generic = layout.isGeneric();
    // Grid Status puts the auction in a column called market.
    int named = header.column("market");
    boolean namesKind =
        header.sample().stream().anyMatch(row -> Field.auctionIn(row.text(named)).isPresent());
    marketColumn =
        generic
            ? header.column(namesKind ? "iso" : "iso|market")
            : layout.market().isEmpty() ? node : -1;
    kindColumn = layout.kind() != null ? -1 : namesKind ? named : findKinds();
    market =
        layout.market().isEmpty()
            ? Optional.ofNullable(options.market()).orElseGet(this::guess)
            : options.markets().require(layout.market(), reader.table().toString());
    List<String> notes = header.above().stream().map(TableRow::line).toList();
    kind =
        Optional.ofNullable(layout.kind())
            .or(() -> kindIn(List.of(header.text(header.column(layout.price())))))
            .or(() -> kindIn(generic ? List.of() : notes))
            .or(() -> Optional.ofNullable(options.kind()))
            .or(() -> kindIn(reader.table().names()))
            .or(() -> kindIn(notes))
            .or(() -> Optional.of(PriceKind.DA).filter(unused -> generic));
  }

  /** The columns on which a row's market and kind depend. */
  int[] columns() {
    return IntStream.of(
            marketColumn, kindColumn, layout.nodes().skip().pattern().isEmpty() ? -1 : node)
        .filter(column -> column >= 0)
        .toArray();
  }

  Market market(TableRow row, String nodeName) {
    Map<String, String> zones = layout.nodes().markets();
    String place = reader.table() + ", row " + row.number();
    if (zones != null && layout.market().isEmpty()) {
      return options
          .markets()
          .find(zones.getOrDefault(Headers.spaced(nodeName), nodeName))
          .orElseThrow(
              () ->
                  BadInputException.of(
                      "%s: the zone '%s' is no known market. Add it under 'markets', or name its market in prices.layouts.%s.markets.",
                      place, nodeName, layout.name()));
    }
    return marketColumn < 0
        ? market
        : PriceOptions.named(options.markets(), row.text(marketColumn), place);
  }

  PriceKind kind(TableRow row) {
    String text = row.text(kindColumn);
    return kindColumn < 0
        ? kind.orElseThrow(
            () ->
                reader.fault(
                    header.row(),
                    "nothing tells day-ahead from real time. Set prices.run to DA or RT"))
        : Labelled.parse(PriceKind.class, text)
            .or(() -> kindIn(List.of(text)))
            .orElseThrow(() -> reader.isNot(row, kindColumn, "day-ahead or real time"));
  }

  private static Optional<PriceKind> kindIn(List<String> texts) {
    return texts.stream()
        .flatMap(text -> Field.auctionIn(text).stream())
        .map(PriceKind::of)
        .findFirst();
  }

  /**
   * The column of each row's kind of price: by its header, or else by cells that say only day-ahead
   * or real time.
   */
  private int findKinds() {
    int headed = header.column("run|market run id|market run");
    return headed >= 0
        ? headed
        : IgnoredColumnCheck.auctionColumns(header)
            .filter(column -> column != node)
            .findFirst()
            .orElse(-1);
  }

  private Market guess() {
    Markets markets = options.markets();
    List<String> byHeader =
        header.has("spp") ? List.of("ERCOT") : header.has("ghg") ? List.of("CAISO") : List.of();
    List<String> byNodes =
        TELLTALE_NODES.entrySet().stream()
            .filter(
                names ->
                    header.sample().stream()
                        .anyMatch(row -> names.getValue().matcher(row.text(node)).matches()))
            .map(Map.Entry::getKey)
            .toList();
    return Stream.of(
            named(markets.inSettings()), byHeader, byNodes, named(reader.table().markets(markets)))
        .filter(names -> names.size() == 1)
        .findFirst()
        .flatMap(names -> markets.find(names.get(0)))
        .orElse(PriceOptions.OTHER);
  }

  private List<String> named(List<String> markets) {
    return markets.stream()
        .filter(
            name ->
                reader.table().names().stream().anyMatch(table -> Headers.mentions(table, name)))
        .toList();
  }
}
