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

  private record Slot(Day day, Map<String, IntervalPrices> nodes, int index) {}

  private final TableReader reader;
  private final Map<Day, Map<String, IntervalPrices>> days = new LinkedHashMap<>();
  private @Nullable Interval lastInterval;
  private @Nullable Slot lastSlot;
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
    IntervalPrices day = slot.nodes().get(node);
    if (day == null) {
      day = IntervalPrices.empty(slot.day().firstHour(), slot.day().hours(), slot.day().perHour());
      slot.nodes().put(node, day);
      values += day.prices().length;
    }
    double held = day.prices()[slot.index()];
    if (!Double.isNaN(held) && held != price) {
      throw reader.fault(
          row, column, "an earlier row gives %s the price %s for the same time", node, held);
    }
    day.prices()[slot.index()] = price;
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
                (node, prices) ->
                    drained.add(
                        new NodeDay(day.market(), day.run(), node, day.month(), prices, source))));
    days.clear();
    lastSlot = null;
    values = 0;
    return drained;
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
