package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.MarketRun;
import io.fairwatt.model.storage.IntervalPrices;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects single prices into an array for each node and day. */
final class NodeDays {
  /** Far beyond any market's cap: a number this large is a code or a shifted column. */
  private static final double HIGHEST_PRICE = 1e6;

  private record Day(
      String market, MarketRun run, YearMonth month, int firstHour, int hours, int perHour) {}

  private record Slot(Day day, Map<String, Series> nodes, int index) {}

  /** Files list their nodes in the same order every hour, so each remembers the one after it. */
  private static final class Series {
    final String node;
    final Map<String, Series> day;
    final double[] prices;
    @Nullable Series successor;

    Series(String node, Slot slot) {
      this.node = node;
      day = slot.nodes();
      prices = IntervalPrices.empty(0, slot.day().hours(), slot.day().perHour()).prices();
    }
  }

  private final TableReader reader;
  private final Map<Day, Map<String, Series>> days = new LinkedHashMap<>();
  private @Nullable Interval lastInterval;
  private @Nullable Slot lastSlot;
  private @Nullable Series lastSeries;
  private int values;

  NodeDays(TableReader reader) {
    this.reader = reader;
  }

  /** Adds the price in a cell. An empty cell stays a missing price. */
  void add(Interval interval, String node, TableRow row, int column) {
    double price = reader.number(row, column);
    if (node.isEmpty()) {
      throw reader.fault(row, "the node's name is missing");
    }
    if (Double.isNaN(price)) {
      return;
    }
    if (Math.abs(price) >= HIGHEST_PRICE) {
      throw reader.fault(
          row,
          column,
          "%s is not a price in $/MWh. If it means no value, list it in ingest.missing-values",
          row.text(column));
    }
    if (lastSlot == null || !interval.equals(lastInterval)) {
      lastSlot = slot(interval, row);
      lastInterval = interval;
    }
    Slot slot = lastSlot;
    double[] prices = series(slot, node).prices;
    double held = prices[slot.index()];
    if (!Double.isNaN(held) && held != price) {
      throw reader.fault(
          row, column, "an earlier row gives %s the price %s for the same time", node, held);
    }
    prices[slot.index()] = price;
  }

  /** The size of the arrays held. */
  int values() {
    return values;
  }

  /** Hands over what is held, and starts afresh. */
  List<NodeDay> drain() {
    String source = reader.table().toString();
    List<NodeDay> drained = new ArrayList<>();
    days.forEach(
        (day, nodes) ->
            nodes.forEach(
                (node, series) ->
                    drained.add(
                        new NodeDay(
                            day.market(),
                            day.run(),
                            node,
                            day.month(),
                            new IntervalPrices(day.firstHour(), day.perHour(), series.prices),
                            source))));
    days.clear();
    lastSlot = null;
    lastSeries = null;
    values = 0;
    return drained;
  }

  @SuppressWarnings("ReferenceEquality") // A day has one map of nodes.
  private Series series(Slot slot, String node) {
    Series series = lastSeries == null ? null : lastSeries.successor;
    if (series == null || series.day != slot.nodes() || !series.node.equals(node)) {
      series = slot.nodes().get(node);
      if (series == null) {
        series = new Series(node, slot);
        slot.nodes().put(node, series);
        values += series.prices.length;
      }
      if (lastSeries != null) {
        lastSeries.successor = series;
      }
    }
    lastSeries = series;
    return series;
  }

  private Slot slot(Interval interval, TableRow row) {
    int minutes = interval.minutes();
    if (minutes < 5 || 60 % minutes != 0) {
      throw reader.fault(
          row,
          "an interval must divide the hour and last at least 5 minutes, but this one lasts %d",
          minutes);
    }
    if (interval.startMinute() % minutes != 0) {
      throw reader.fault(
          row,
          "this time does not start a %d-minute interval. For a plain table, set prices.interval-minutes",
          minutes);
    }
    Market market = interval.market();
    LocalDate date = market.localStart(interval.startMinute() / 60).toLocalDate();
    int first = market.firstHour(date);
    Day day =
        new Day(
            market.name(),
            interval.run(),
            YearMonth.from(date),
            first,
            market.firstHour(date.plusDays(1)) - first,
            60 / minutes);
    return new Slot(
        day,
        days.computeIfAbsent(day, unused -> new HashMap<>()),
        (interval.startMinute() - 60 * first) / minutes);
  }
}
