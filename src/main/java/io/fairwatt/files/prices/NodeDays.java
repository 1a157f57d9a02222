package io.fairwatt.files.prices;

import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.Instants;
import io.fairwatt.files.time.PriceStep;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.files.time.TimeLabel;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * Buffers a table's prices with their time labels. Once the labels' zone and convention are known,
 * it gives an array of prices for each node and day.
 */
final class NodeDays {
  /** How many prices are buffered at most: about 32 MB, so that no file is too large for a task. */
  private static final int BATCH = 4_000_000;

  private static final int BLOCK = 4096;

  /** Prices as read, in arrays that never need copying. */
  private record PriceBuffer(
      NodeSeries[] series, SharedLabel[] whens, int[] rows, double[] prices) {}

  private record LocalDay(YearMonth month, int firstHour, int hours, int perHour) {}

  private record Slot(LocalDay day, int index) {}

  /** A time label, which the rows of many nodes share. */
  private static final class SharedLabel {
    final int index;

    /** The index of the price within its row, in a table that has a column for each hour. */
    final int nth;

    /** For an extra dispatch, the seconds from its end to that of its interval. */
    final int early;

    int rows;
    @Nullable Slot slot;

    SharedLabel(int index, int nth, int early) {
      this.early = early;
      this.index = index;
      this.nth = nth;
    }
  }

  private static final class NodeSeries {
    final Feed feed;
    final String node;
    final String id;
    final NumberColumn[] columns;

    /**
     * The node that followed this one last time. Files repeat their order every hour, so this saves
     * a look-up.
     */
    @Nullable NodeSeries successor;

    @Nullable LocalDay lastDay;
    double[] lastPrices = {};

    NodeSeries(Feed feed, String node, String id, NumberColumn[] columns) {
      this.id = id;
      this.feed = feed;
      this.node = node;
      this.columns = columns;
    }
  }

  private final TableReader reader;
  private final TimeColumn time;
  private final Clock clock;
  private final DispatchTimes dispatch;
  private final boolean dashIsMissing;

  /** The extra dispatches that wait for the price which ends their interval. */
  private final Map<Map.Entry<NodeSeries, Slot>, NavigableMap<Integer, Double>> extras =
      new HashMap<>();

  private final Map<List<Object>, Feed> feeds = new LinkedHashMap<>();
  private final List<PriceBuffer> blocks = new ArrayList<>();
  private List<Warning> warnings = List.of();
  private boolean isGuessed;
  private List<String> otherNodes = List.of();
  private int size;
  private int laidOut;

  NodeDays(
      TableReader reader,
      TimeColumn time,
      Clock clock,
      DispatchTimes dispatch,
      boolean dashIsMissing) {
    this.dispatch = dispatch;
    this.dashIsMissing = dashIsMissing;
    this.reader = reader;
    this.time = time;
    this.clock = clock;
  }

  /**
   * Marks the table's layout as a guess, so that evidence against it stops the load.
   *
   * @param advice the settings to offer where two rows give one node different prices
   */
  void doubt(List<String> advice) {
    isGuessed = true;
    otherNodes = advice;
  }

  void warn(Warning warning) {
    warnings =
        Stream.concat(warnings.stream(), Stream.of(warning.withSubject(reader.table().toString())))
            .distinct()
            .toList();
  }

  Feed feed(Market market, PriceKind kind) {
    return feeds.computeIfAbsent(List.of(market.name(), kind), unused -> new Feed(market, kind));
  }

  /** Whether {@link #drain} must be called before more rows are added. */
  boolean isFull() {
    return laidOut > 0 || (size >= BATCH && time.isSettled());
  }

  /**
   * Removes and returns a batch of the buffered prices. A day that spans two batches comes in two
   * parts.
   */
  List<NodeDay> drain() {
    Map<Map.Entry<NodeSeries, LocalDay>, NodeDay> drained = new LinkedHashMap<>();
    for (int values = 0; laidOut < size && values < 2 * BATCH; laidOut++) {
      values += layOut(blocks.get(laidOut / BLOCK), laidOut % BLOCK, drained);
    }
    extras.entrySet().removeIf(extra -> blend(extra.getKey(), extra.getValue(), drained));
    drained.keySet().forEach(key -> key.getKey().lastDay = null);
    if (laidOut == size) {
      blocks.clear();
      size = 0;
      laidOut = 0;
    }
    return List.copyOf(drained.values());
  }

  /** Weights extra dispatches into their interval, and returns whether that has a price yet. */
  private boolean blend(
      Map.Entry<NodeSeries, Slot> at,
      NavigableMap<Integer, Double> earlier,
      Map<Map.Entry<NodeSeries, LocalDay>, NodeDay> drained) {
    NodeDay day = drained.get(Map.entry(at.getKey(), at.getValue().day()));
    int index = at.getValue().index();
    if (day == null || Double.isNaN(day.prices().prices()[index])) {
      return false;
    }
    day.prices().prices()[index] = dispatch.mean(day.prices().prices()[index], earlier);
    return true;
  }

  /**
   * Puts one price into its day's array. Returns that array's length if it had to be allocated, and
   * else 0.
   */
  private int layOut(
      PriceBuffer block, int at, Map<Map.Entry<NodeSeries, LocalDay>, NodeDay> drained) {
    NodeSeries series = block.series()[at];
    Feed feed = series.feed;
    Slot slot = feed.slot(block.whens()[at], series, block.prices()[at]);
    if (slot == null) {
      return 0;
    }
    if (block.whens()[at].early > 0) {
      extras
          .computeIfAbsent(Map.entry(series, slot), unused -> new TreeMap<>())
          .put(block.whens()[at].early, block.prices()[at]);
      return 0;
    }
    LocalDay day = slot.day();
    int known = drained.size();
    if (!day.equals(series.lastDay)) {
      series.lastDay = day;
      series.lastPrices =
          drained
              .computeIfAbsent(Map.entry(series, day), unused -> feed.empty(series, day))
              .prices()
              .prices();
    }
    double[] prices = series.lastPrices;
    double held = prices[slot.index()];
    if (!Double.isNaN(held) && held != block.prices()[at]) {
      throw reader
          .fault(
              block.rows()[at],
              series.columns[block.whens()[at].nth].column(),
              "an earlier row gives %s the price %s for the same time",
              series.node,
              held)
          .advising(otherNodes);
    }
    prices[slot.index()] = block.prices()[at];
    return drained.size() > known ? prices.length : 0;
  }

  /** The prices of one auction in one market. */
  final class Feed {
    private final Market market;
    private final PriceKind kind;
    private final String source = reader.table().toString();
    private final Map<String, NodeSeries> nodes = new HashMap<>();

    /** How many nodes have each name, and the names that batches have already gone out under. */
    private final Map<String, Integer> namesakes = new HashMap<>();

    private final Set<String> namesUsed = new HashSet<>();
    private final List<TimeLabel> labels = new ArrayList<>();
    private final List<SharedLabel> whens = new ArrayList<>();
    private final CellCache<SharedLabel[]> times = new CellCache<>(time.columns(), this::label);

    /** How often each node has had each ambiguous time, in the hour that autumn repeats. */
    private final Map<Map.Entry<NodeSeries, Integer>, Integer> met = new HashMap<>();

    private @Nullable NodeSeries last;
    private @Nullable Instants timeline;
    private int placed;

    private Feed(Market market, PriceKind kind) {
      this.market = market;
      this.kind = kind;
    }

    Market market() {
      return market;
    }

    /** Adds a node's price, or one for each column of hours. An empty cell stays missing. */
    void add(TableRow row, String node, String id, NumberColumn... columns) {
      SharedLabel[] ofRow = times.of(row);
      NodeSeries series = last == null ? null : last.successor;
      if (series == null || !series.node.equals(node) || !series.id.equals(id)) {
        String name = Headers.visible(node);
        series =
            nodes.computeIfAbsent(
                id.isEmpty() ? name : name + '\n' + id, unused -> series(row, name, id, columns));
        Objects.requireNonNullElse(last, series).successor = series;
      }
      last = series;
      for (int n = 0; n < columns.length; n++) {
        if (size % BLOCK == 0) {
          blocks.add(
              new PriceBuffer(
                  new NodeSeries[BLOCK],
                  new SharedLabel[BLOCK],
                  new int[BLOCK],
                  new double[BLOCK]));
        }
        PriceBuffer block = blocks.get(size / BLOCK);
        int at = size++ % BLOCK;
        ofRow[n].rows += ofRow[n].early == 0 ? 1 : 0;
        block.series()[at] = series;
        block.whens()[at] = ofRow[n];

        block.rows()[at] = row.number();
        block.prices()[at] =
            dashIsMissing && "-".equals(row.cell(columns[n].column()))
                ? Double.NaN
                : columns[n].read(row);
      }
    }

    private NodeSeries series(TableRow row, String name, String id, NumberColumn[] columns) {
      if (namesakes.merge(name, 1, Integer::sum) > 1 && namesUsed.contains(name)) {
        throw reader.fault(
            row, "a second node is called %s, far below the first. Sort the rows by time", name);
      }
      return new NodeSeries(this, name, id, columns);
    }

    /** A guessed table is loaded only if it is unambiguous, so a doubt of its clock is an error. */
    private void report(Warning warning) {
      if (isGuessed
          && clock.given() == null
          && time.hourColumns().length == 0
          && warning.text().contains("time-zone")) {
        ZoneId standard =
            market.zone().getRules().getStandardOffset(Instant.parse("2024-01-01T00:00:00Z"));
        throw BadInputException.of("%s: %s", source, warning.text())
            .advising(clock.source().zoneSetting(), standard, market.zone());
      }
      if (isGuessed && warning.text().contains("prices.times")) {
        throw BadInputException.of("%s: %s", source, warning.text())
            .advising(PriceStep.CONVENTIONS);
      }
      warn(warning);
    }

    private NodeDay empty(NodeSeries series, LocalDay day) {
      IntervalPrices prices = IntervalPrices.empty(day.firstHour(), day.hours(), day.perHour());
      String name =
          namesakes.getOrDefault(series.node, 1) > 1 ? series.node + "_" + series.id : series.node;
      namesUsed.add(name);
      return new NodeDay(market.name(), kind, name, day.month(), prices, source, warnings);
    }

    private SharedLabel[] label(TableRow row) {
      SharedLabel[] ofRow = new SharedLabel[Math.max(1, time.hourColumns().length)];
      for (int n = 0; n < ofRow.length; n++) {
        if (time.has(TimeColumn.TimeRole.DATE) && !time.isIn(row)) {
          throw time.unreadable(row);
        }
        TimeLabel label =
            Optional.ofNullable(time.read(row, n)).orElseThrow(() -> time.unreadable(row));
        labels.add(dispatch.onGrid(label));
        ofRow[n] = new SharedLabel(whens.size(), n, dispatch.secondsEarly(label));
        whens.add(ofRow[n]);
      }
      return ofRow;
    }

    /**
     * The day and interval of a price, or null if it is missing. An ambiguous time means the later
     * hour when a node has it again.
     */
    private @Nullable Slot slot(SharedLabel when, NodeSeries series, double price) {
      Instants instants = instants();
      int i = when.index;
      boolean again =
          instants.isAmbiguous(i)
              && !time.has(TimeColumn.TimeRole.REPEATED_HOUR)
              && met.merge(
                      Map.entry(series, instants.start(i)), when.early > 0 ? 0 : 1, Integer::sum)
                  > 1;
      if (Double.isNaN(price)) {
        return null;
      }
      if (when.slot == null) {
        instants
            .nonexistentTimeError(i)
            .ifPresent(
                fault -> {
                  throw fault;
                });
        when.slot = slot(i, instants.start(i), instants.minutes(i));
      }
      if (when.early > 0) {
        // An extra dispatch is labelled as the interval before its own.
        return slot(
            i,
            (again ? instants.startAgain(i) : instants.start(i)) + instants.minutes(i),
            instants.minutes(i));
      }
      return again ? slot(i, instants.startAgain(i), instants.minutes(i)) : when.slot;
    }

    private Slot slot(int label, int start, int minutes) {
      if (minutes < 5 || start % minutes != 0) {
        int fits = ArithmeticUtils.gcd(start, minutes);
        BadInputException offGrid =
            reader.fault(
                labels.get(label).rowNumber(),
                -1,
                "this time does not start an interval of %d minutes, and at least 5",
                minutes);
        throw fits < 5 ? offGrid : offGrid.advising(clock.source().stepSetting(), fits);
      }
      LocalDate date = market.localStart(start / 60).toLocalDate();
      int first = market.firstHour(date);
      LocalDay day =
          new LocalDay(
              YearMonth.from(date),
              first,
              market.firstHour(date.plusDays(1)) - first,
              60 / minutes);
      return new Slot(day, (start - 60 * first) / minutes);
    }

    /**
     * The labels as instants. Refuses later rows that would change the times of batches already
     * returned.
     */
    private Instants instants() {
      if (timeline == null || placed < labels.size()) {
        ZoneId zone = market.equals(PriceOptions.OTHER) ? null : market.zone();
        timeline =
            new Instants(
                time,
                labels,
                i -> whens.get(i).rows,
                dispatch
                    .clock(clock, kind, labels, whens.stream().anyMatch(when -> when.early > 0))
                    .in(zone),
                this::report);
        for (SharedLabel when : whens.subList(0, placed)) {
          int i = when.index;
          if (when.slot != null
              && !when.slot.equals(slot(i, timeline.start(i), timeline.minutes(i)))) {
            throw reader.fault(
                labels.get(i).rowNumber(),
                -1,
                "later rows tell time in another way than this one. Split the file");
          }
        }
        placed = labels.size();
      }
      return timeline;
    }
  }
}
