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
  private final PriceRun run;
  private final Optional<PriceKind> stated;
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
            : layout.market().isEmpty() && layout.nodes().markets() != null ? node : -1;
    kindColumn = layout.kind() != null ? -1 : namesKind ? named : findKinds();
    market =
        layout.market().isEmpty()
            ? Optional.ofNullable(options.market()).orElseGet(this::guess)
            : options.markets().require(layout.market(), reader.table().toString());
    run = new PriceRun(header, layout, options);
    stated = kindColumn >= 0 ? Optional.empty() : run.stated();
    kind =
        stated
            .or(
                () ->
                    run.showsDispatch()
                        ? Optional.of(PriceKind.RT)
                        : Optional.ofNullable(layout.usual().kind()))
            .or(
                () ->
                    Optional.of(PriceKind.DA)
                        .filter(unused -> generic && run.mayBeDayAhead(market)));
  }

  /** Whether the table, its name or the settings tell the run. */
  boolean statesKind() {
    return kindColumn >= 0 || stated.isPresent();
  }

  boolean statesMarket() {
    return marketColumn >= 0
        || layout.nodes().markets() != null
        || !market.equals(PriceOptions.OTHER);
  }

  /** Whether only one market has a node of this name. */
  static boolean isTelltale(String node) {
    return TELLTALE_NODES.values().stream().anyMatch(names -> names.matcher(node).matches());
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
                          place, nodeName, layout.name())
                      .advising(
                          "prices.layouts." + layout.name() + ".skip",
                          (layout.nodes().skip() + "|" + Pattern.quote(nodeName))
                              .replaceFirst("^\\|", "")));
    }
    return marketColumn < 0
        ? market
        : PriceOptions.named(options.markets(), row.text(marketColumn), place);
  }

  PriceKind kind(TableRow row) {
    if (kindColumn < 0) {
      return kind.orElseThrow(
          () ->
              reader
                  .fault(
                      header.row(),
                      "nothing tells day-ahead from real time. Set prices.run to DA or RT")
                  .advising("prices.run", "DA", "RT"));
    }
    String text = row.text(kindColumn);
    PriceKind own =
        Labelled.parse(PriceKind.class, text)
            .or(() -> PriceRun.in(List.of(text)))
            .orElseThrow(() -> reader.isNot(row, kindColumn, "day-ahead or real time"));
    if (!layout.isGeneric()) {
      run.requireSettingsAgree(own);
    }
    return own;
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
                    (node < 0
                            ? header.row().texts().stream().map(Headers::outsideBrackets)
                            : header.sample().stream().map(row -> row.text(node)))
                        .anyMatch(names.getValue().asMatchPredicate()))
            .map(Map.Entry::getKey)
            .toList();
    return Stream.of(
            layout.usual().market().isEmpty()
                ? List.<String>of()
                : List.of(layout.usual().market()),
            named(markets.inSettings()),
            byHeader,
            byNodes,
            named(reader.table().markets(markets)))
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
