package io.fairwatt.files.prices;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Currencies;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.HourLabel;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out a table of prices that is in no known layout: its time, its prices and its nodes. What
 * the table leaves open is put to the user, as settings to paste.
 */
final class PriceGuess {
  static final String NAME = "worked-out";

  private static final Pattern PRICE =
      Pattern.compile(
          "(?<!\\w)(lb?mp|spp|rrp|mcp|smp|pun)\\b|price|preis|prix|precio|prezzo|\\bpris|prijs|\\bcena\\b");

  /** Parts of a price, and prices that are not what was paid. */
  private static final Pattern NOT_THE_PRICE =
      Pattern.compile(
          "congest|loss|\\b(mcc|mlc|mec)\\b|component|forecast|predi|version|\\b(low|high|min|max|bid|ask|cap|floor|gas|carbon|co2)\\b"
              + "|\\breg\\b|regulation|reserve|spin|capacity|ancillar");

  private static final Pattern NODE =
      Pattern.compile("node|location|zone|area|hub|region|point|bus|name|country|station");
  private static final Pattern NODE_IN_HEADER =
      Pattern.compile("(?i)^(?:price[ _])?(.+?)(?:[ _](?:price|lmp))?(?: *\\([a-z$€£]{1,3}\\))?$");

  /**
   * One way to read the table. Without a price, each of {@code across} is a node, or else each hour
   * has a column.
   */
  private record Shape(int node, int price, List<Integer> across) {}

  private final Header header;
  private final TableReader reader;
  private final PriceOptions options;
  private final Map<Field, String> timeHeader;
  private final boolean hoursAcross;

  /** Whether times come again, as they do for each node, and not just in one hour of autumn. */
  private final boolean timesRepeat;

  private final List<Integer> numbers = new ArrayList<>();
  private final List<Integer> names = new ArrayList<>();

  private PriceGuess(Header header, PriceOptions options) {
    this.header = header;
    this.options = options;
    reader = header.reader();
    timeHeader =
        TimeColumn.fits(header.fields(Map.of()))
            ? Map.of()
            : Map.of(Field.TIMESTAMP, header.row().text(0));
    TimeColumn time = TimeColumn.of(header, timeHeader, DateOrder.AUTO);
    hoursAcross = time.hourColumns().length > 0;
    timesRepeat =
        4
                * header.sample().stream()
                    .map(row -> Arrays.stream(time.columns()).mapToObj(row::text).toList())
                    .distinct()
                    .count()
            <= 3L * header.sample().size();
    Set<Integer> taken = new HashSet<>(header.unitColumns());
    IntStream.concat(Arrays.stream(time.columns()), Arrays.stream(time.hourColumns()))
        .forEach(taken::add);
    IgnoredColumnCheck.auctionColumns(header).forEach(taken::add);
    for (int column = 0; column < header.width(); column++) {
      TableRow row = header.first(column).orElse(null);
      boolean isKnown =
          Headers.key(header.text(column)).matches("|iso|market|run|currency|ccy")
              || Headers.isRemarks(header.text(column));
      if (row == null || isKnown || taken.contains(column)) {
        continue;
      }
      if (reader.isNumber(row, column)) {
        (says(column, NODE) && header.says(column, "id|no|number") ? names : numbers).add(column);
      } else if (reader.parseTime(row, column).isEmpty()
          && HourLabel.parse(row.cell(column)).isEmpty()) {
        names.add(column);
      }
    }
  }

  /** Finds a header of words above rows that have a time and a number. */
  static Optional<PriceGuess> find(TableReader reader, PriceOptions options) {
    return Header.find(reader, PriceGuess::isHeader)
        .map(header -> new PriceGuess(header, options))
        .filter(guess -> guess.hoursAcross || !guess.numbers.isEmpty());
  }

  Header header() {
    return header;
  }

  /** Whether a header speaks of prices. */
  boolean namesPrices() {
    return numbers.stream().anyMatch(this::isPrice);
  }

  /** The layout, if there is one way to read the table, and its market and run are known. */
  PriceLayout layout() {
    List<Shape> shapes = shapes();
    boolean isClear = shapes.size() == 1 && isPlain(shapes.get(0));
    PriceLayout layout = layout(shapes.get(0), isClear);
    PriceOrigin origin = new PriceOrigin(header, layout, options);
    List<String> open = new ArrayList<>();
    List<String> settings = new ArrayList<>();
    if (!isClear) {
      open.add("which columns hold the prices and name the nodes");
    }
    if (!origin.statesMarket()) {
      open.add("the market");
      settings.add("market = <market>");
    }
    if (!origin.statesKind()) {
      open.add("the run");
      settings.add("run = <DA or RT>");
    }
    if (open.isEmpty()) {
      return layout;
    }
    throw reader
        .fault(
            header.row(),
            "the table is in no known layout, and does not tell %s. Paste one of these into the settings, and fill in what stands in <>",
            String.join(", nor ", open))
        .advising(
            shapes.stream()
                .map(
                    shape ->
                        Stream.concat(
                                settings.stream(),
                                isClear ? Stream.empty() : Stream.of(block(shape)))
                            .collect(joining(", ", "prices { ", " }")))
                .toList());
  }

  /** Settings for the case that a column which looked constant names several nodes further down. */
  List<String> otherNodes() {
    Shape shape = shapes().get(0);
    return names.stream()
        .filter(column -> column != shape.node() && shape.across().isEmpty())
        .map(column -> "prices." + block(new Shape(column, shape.price(), List.of())))
        .toList();
  }

  private static boolean isHeader(Header header) {
    TableReader reader = header.reader();
    TableRow row = header.row();
    if (row.filled() < 2
        || header.sample().isEmpty()
        || IntStream.range(0, row.width())
            .anyMatch(column -> reader.parseTime(row, column).isPresent())) {
      return false;
    }
    TableRow below = header.sample().get(0);
    return IntStream.range(0, below.width()).anyMatch(column -> reader.isNumber(below, column))
        && (TimeColumn.fits(header.fields(Map.of()))
            || (TimeColumn.findHourColumns(header).length > 0
                && reader.parseTime(below, 0).isPresent()));
  }

  /** The ways to read the table, the likeliest first. */
  private List<Shape> shapes() {
    List<Integer> varying = names.stream().filter(column -> cells(column).count() > 1).toList();
    List<Integer> nodes =
        timesRepeat && !varying.isEmpty()
            ? varying
            : names.stream()
                .filter(column -> !varying.contains(column) && holdsNodes(column))
                .limit(1)
                .toList();
    List<Integer> worded = numbers.stream().filter(this::isPrice).toList();
    List<Integer> zones = numbers.stream().filter(column -> isKnownNode(nodeOf(column))).toList();
    if (nodes.isEmpty()
        && !hoursAcross
        && !zones.isEmpty()
        && zones.containsAll(worded.isEmpty() ? numbers : worded)) {
      return List.of(new Shape(-1, -1, worded.isEmpty() ? zones : worded));
    }
    List<Integer> prices = hoursAcross ? List.of(-1) : worded.isEmpty() ? numbers : worded;
    List<Shape> shapes = new ArrayList<>();
    if (nodes.isEmpty()
        && prices.size() > 1
        && prices.stream().noneMatch(column -> Field.auctionIn(header.text(column)).isPresent())) {
      shapes.add(new Shape(-1, -1, prices));
    }
    for (int price : prices) {
      for (int node : nodes.isEmpty() ? List.of(-1) : nodes) {
        shapes.add(new Shape(node, price, List.of()));
      }
      // Nodes that share no time may as well be a remark on one series.
      varying.stream()
          .filter(column -> !nodes.contains(column) && holdsNodes(column))
          .forEach(column -> shapes.add(new Shape(column, price, List.of())));
    }
    return shapes;
  }

  /** Whether the headers say what a shape takes their columns for. */
  private boolean isPlain(Shape shape) {
    return (shape.node() < 0 || holdsNodes(shape.node()))
        && (shape.price() < 0 || isPrice(shape.price()));
  }

  private PriceLayout layout(Shape shape, boolean mayBeZones) {
    List<String> nodes =
        shape.node() >= 0
            ? cells(shape.node()).toList()
            : shape.across().stream().map(this::nodeOf).toList();
    Market given = options.market();
    boolean zones =
        mayBeZones
            && !nodes.isEmpty()
            && nodes.stream().allMatch(node -> options.markets().find(node).isPresent())
            && (given == null || nodes.stream().anyMatch(given.name()::equalsIgnoreCase));
    return new PriceLayout(
        NAME,
        "",
        null,
        new PriceLayout.Heading(List.of(), List.of()),
        new PriceLayout.Nodes(
            header.text(shape.node()),
            "",
            shape.across().isEmpty() ? null : NODE_IN_HEADER,
            Pattern.compile(skipped(shape, this::nodeOf)),
            zones ? Map.of() : null),
        header.text(shape.price()),
        true,
        new PriceLayout.TimeLayout(timeHeader, DateOrder.AUTO, null, 0),
        new PriceLayout.RowRules(Map.of(), Map.of(), Map.of()),
        new PriceLayout.Usual("", null));
  }

  /** A shape as a layout in the settings. */
  private String block(Shape shape) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put(
        "has",
        header.row().texts().stream()
            .filter(text -> !Headers.key(text).isEmpty() && !text.contains("|"))
            .limit(4)
            .toList());
    keys.put("time", timeHeader.getOrDefault(Field.TIMESTAMP, ""));
    keys.put("node", header.text(shape.node()));
    keys.put("price", header.text(shape.price()));
    keys.put("skip", skipped(shape, column -> PriceRows.withoutUnit(header.text(column))));
    keys.put("dash-is-missing", true);
    keys.values().removeIf(""::equals);
    return keys.entrySet().stream()
        .map(key -> BadInputException.setting(key.getKey(), key.getValue()))
        .collect(joining(", ", "layouts.mine { ", " }"));
  }

  /** Where nodes stand side by side, a pattern for the columns that are none. */
  private String skipped(Shape shape, IntFunction<String> name) {
    return IntStream.range(0, shape.across().isEmpty() ? 0 : header.width())
        .filter(column -> !shape.across().contains(column) && !header.text(column).isEmpty())
        .mapToObj(name)
        .map(text -> text.replaceAll("[^\\p{L}\\p{N} _-]", "\\\\$0"))
        .collect(joining("|"));
  }

  private boolean isPrice(int column) {
    String text = header.text(column);
    return (says(column, PRICE)
            || (Currencies.in(text).isPresent() && Unit.ofOutput(text).isPresent()))
        && !says(column, NOT_THE_PRICE)
        // Beside congestion, energy is one more part of the price.
        && !(header.says(column, "energy")
            && numbers.stream().anyMatch(other -> header.says(other, "congestion")));
  }

  private boolean holdsNodes(int column) {
    return says(column, NODE) || cells(column).allMatch(this::isKnownNode);
  }

  private boolean isKnownNode(String name) {
    return options.markets().find(name).isPresent() || PriceOrigin.isTelltale(name);
  }

  private String nodeOf(int column) {
    return NODE_IN_HEADER.matcher(PriceRows.withoutUnit(header.text(column))).replaceFirst("$1");
  }

  private boolean says(int column, Pattern words) {
    return words.matcher(Headers.spaced(header.text(column))).find();
  }

  private Stream<String> cells(int column) {
    return header.sample().stream()
        .filter(row -> row.filled() > 2)
        .map(row -> row.text(column))
        .filter(text -> !text.isEmpty() && !text.equals(header.row().text(column)))
        .distinct();
  }
}
