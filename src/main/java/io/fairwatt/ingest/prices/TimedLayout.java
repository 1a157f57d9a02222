package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tables with a time, a node and a price in each row: CAISO OASIS, both Grid Status layouts, and a
 * user's own.
 */
final class TimedLayout implements Layout {
  static final String[] NODE = {
    "node", "location", "nodename", "pnode", "pnodename", "settlementpoint", "bus"
  };
  static final String[] START = {
    "intervalstarttimegmt",
    "intervalstartutc",
    "intervalstart",
    "timeutc",
    "timestamputc",
    "datetimeutc",
    "hourutc",
    "time",
    "timestamp",
    "datetime"
  };
  private static final String[] END = {"intervalendtimegmt", "intervalendutc", "intervalend"};
  private static final String[] PRICE = {"price", "lmp", "spp", "pricemwh", "priceusdmwh"};
  private static final String[] OASIS_PRICE = {"mw", "prc", "value"};

  /** Names of nodes that only one market has. */
  private static final Map<String, Pattern> TELLTALE_NODES =
      Map.of(
          "ERCOT",
          Pattern.compile("(HB|LZ)_[A-Z]+|.*_RN"),
          "CAISO",
          Pattern.compile(".*-APND|.*_\\d_[NB]\\d+"),
          "MISO",
          Pattern.compile("[A-Z]+\\.HUB"));

  private final TableReader reader;
  private final PriceOptions options;
  private final Clock clock;
  private final int start;
  private final int hourEnding;
  private final int end;
  private final int node;
  private final int price;
  private final int component;
  private final int marketColumn;
  private final int runColumn;
  private final boolean utc;
  private final Market usualMarket;
  private final MarketRun usualRun;
  private final Map<String, MarketRun> runs = new HashMap<>();

  /** The nodes and local times met in an hour that occurs twice. */
  private final Set<Map.Entry<String, LocalDateTime>> metOnce = new HashSet<>();

  private List<@Nullable Object> lastCells = List.of();
  private @Nullable Interval last;

  TimedLayout(Header header, PriceOptions options, Clock clock) {
    this.options = options;
    this.clock = clock;
    reader = header.reader();
    start = timeColumn(header);
    hourEnding = header.has(START) ? -1 : header.column("hourending", "he");
    end = header.column(END);
    node = header.column(NODE);
    price = header.priceColumn(isOasis(header) ? OASIS_PRICE : PRICE);
    component = header.column("lmptype");
    // Grid Status puts the auction in a column called market.
    boolean marketIsRun =
        reader.head().stream()
            .anyMatch(row -> Auctions.named(row.text(header.column("market"))).isPresent());
    marketColumn = marketIsRun ? header.column("iso") : header.column("iso", "market");
    runColumn =
        marketIsRun ? header.column("market") : header.column("run", "marketrunid", "marketrun");
    utc = Headers.words(header.row().text(start)).stream().anyMatch(Set.of("utc", "gmt")::contains);
    usualMarket =
        isOasis(header)
            ? options.markets().require("CAISO", reader.table().toString())
            : market(header);
    usualRun = Auctions.told(reader, options).orElse(MarketRun.DA);
  }

  static boolean fits(Header header) {
    return (header.has(START) || (header.has("date") && header.has("hourending", "he")))
        && header.has(NODE)
        && (header.has(PRICE) || isOasis(header));
  }

  static int timeColumn(Header header) {
    return header.has(START) ? header.column(START) : header.column("date");
  }

  private static boolean isOasis(Header header) {
    return header.has("intervalstarttimegmt") && header.has("lmptype") && header.has(OASIS_PRICE);
  }

  @Override
  public void read(TableRow row, NodeDays into) {
    if (component >= 0
        && row.cell(component) != null
        && !row.text(component).equalsIgnoreCase("LMP")) {
      return;
    }
    List<@Nullable Object> cells =
        Arrays.asList(
            row.cell(start),
            row.cell(hourEnding),
            row.cell(end),
            row.cell(marketColumn),
            row.cell(runColumn));
    if (last == null || !cells.equals(lastCells)) {
      if (clock.isAside(row, start)) {
        return;
      }
      if (component >= 0 && row.cell(component) == null) {
        throw reader.fault(row, component, "the price component is missing");
      }
      lastCells = cells;
      last = interval(row);
    }
    into.add(Objects.requireNonNull(last), row.text(node), row, price);
  }

  private Interval interval(TableRow row) {
    Market market =
        marketColumn < 0
            ? usualMarket
            : PriceOptions.named(
                options.markets(),
                row.text(marketColumn),
                reader.table() + ", row " + row.number());
    MarketRun run =
        runColumn < 0
            ? usualRun
            : runs.computeIfAbsent(
                row.text(runColumn),
                text ->
                    Auctions.named(text)
                        .orElseThrow(
                            () ->
                                reader.fault(
                                    row,
                                    runColumn,
                                    "'%s' is neither day-ahead nor real time",
                                    text)));
    if (hourEnding >= 0) {
      return new Interval(
          market,
          run,
          localStart(row, clock.startOfHourEnding(row, start, hourEnding), market),
          60);
    }
    int back = end < 0 && options.timesEnd() ? options.intervalMinutes() : 0;
    if (utc || clock.stamp(row, start).hasOffset()) {
      int first = clock.epochMinute(row, start, ZoneOffset.UTC);
      return new Interval(
          market,
          run,
          first - back,
          end < 0
              ? options.intervalMinutes()
              : clock.epochMinute(row, end, ZoneOffset.UTC) - first);
    }
    LocalDateTime local = clock.written(row, start);
    long written =
        end < 0
            ? options.intervalMinutes()
            : Duration.between(local, clock.written(row, end)).toMinutes();
    // Across a change of clocks, the written length is an hour off.
    boolean changes =
        !market
            .zone()
            .getRules()
            .getOffset(local.minusHours(1))
            .equals(market.zone().getRules().getOffset(local.plusHours(2)));
    return new Interval(
        market,
        run,
        localStart(row, local.minusMinutes(back), market),
        changes ? Math.floorMod(written - 1, 60) + 1 : (int) written);
  }

  /** A local time that occurs twice is the earlier one when a node first has it. */
  private int localStart(TableRow row, LocalDateTime local, Market market) {
    if (utc) {
      return clock.epochMinute(row, local, ZoneOffset.UTC, false);
    }
    if (market.equals(PriceOptions.OTHER)) {
      throw reader.fault(
          row,
          start,
          "the time has no offset from UTC, and nothing names the market. Set prices.market");
    }
    boolean twice = market.zone().getRules().getValidOffsets(local).size() > 1;
    if (twice) {
      lastCells = List.of();
    }
    return clock.epochMinute(
        row,
        local,
        market.zone(),
        twice && !metOnce.add(Map.entry(row.text(node) + " " + row.text(runColumn), local)));
  }

  private Market market(Header header) {
    if (options.market() != null) {
      return options.market();
    }
    List<String> byName =
        options.markets().names().stream()
            .filter(
                name ->
                    reader.table().names().stream()
                        .anyMatch(table -> Headers.mentions(table, name)))
            .toList();
    List<String> byContent =
        header.has("spp")
            ? List.of("ERCOT")
            : header.has("ghg")
                ? List.of("CAISO")
                : TELLTALE_NODES.entrySet().stream()
                    .filter(
                        names ->
                            reader.head().stream()
                                .anyMatch(
                                    row -> names.getValue().matcher(row.text(node)).matches()))
                    .map(Map.Entry::getKey)
                    .toList();
    return Stream.of(byName, byContent)
        .filter(names -> names.size() == 1)
        .findFirst()
        .flatMap(names -> options.markets().find(names.get(0)))
        .orElse(PriceOptions.OTHER);
  }
}
