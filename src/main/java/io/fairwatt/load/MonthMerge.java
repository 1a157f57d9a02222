package io.fairwatt.load;

import static java.util.stream.Collectors.groupingBy;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.table.ClosingZeros;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.load.MonthFragments.Fragment;
import io.fairwatt.load.MonthFragments.MonthKey;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.storage.IntervalPrices;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.hipparchus.util.ArithmeticUtils;

/** Joins the days just read, and what the lake holds, into one array for each node and month. */
final class MonthMerge {

  private static final String LAKE = "";

  /**
   * How many prices a task gathers before it passes them on. That is 32 MB, or ten daily files of
   * 17,000 nodes.
   */
  private static final int BUNDLE_VALUES = 4_000_000;

  private MonthMerge() {}

  static Encoder<MonthFragments> encoder() {
    return Datasets.encoder(MonthFragments.class);
  }

  /** Bundles a node's days before the shuffle, whose cost is by the row. */
  static Iterator<MonthFragments> bundled(Iterator<NodeDay> days) {
    return Datasets.drain(
        () -> {
          Map<MonthKey, List<NodeDay>> bundles = new HashMap<>();
          for (int values = 0; values < BUNDLE_VALUES && days.hasNext(); ) {
            NodeDay day = days.next();
            bundles
                .computeIfAbsent(
                    new MonthKey(day.market(), day.kind(), day.month().toString(), day.node()),
                    unused -> new ArrayList<>())
                .add(day);
            values += day.prices().prices().length;
          }
          return bundles.entrySet().stream()
              .map(bundle -> bundle(bundle.getKey(), bundle.getValue()))
              .toList();
        });
  }

  private static MonthFragments bundle(MonthKey key, List<NodeDay> days) {
    return key.with(
        days.stream().map(day -> new Fragment(day.source(), day.prices())).toList(),
        days.stream().flatMap(day -> day.warnings().stream()).distinct().toList());
  }

  static MonthFragments ofStored(NodeMonth held) {
    return new MonthKey(
            held.market(), held.run(), YearMonth.from(held.month()).toString(), held.node())
        .with(List.of(new Fragment(LAKE, held.intervals())), List.of());
  }

  static NodeMonth month(MonthFragments merged, Map<String, Market> markets) {
    return NodeMonth.of(
        Objects.requireNonNull(markets.get(merged.market())),
        merged.run(),
        merged.node(),
        YearMonth.parse(merged.month()),
        merged.fragments().get(0).prices());
  }

  /** A new price replaces the lake's; two new ones that differ are the user's to settle. */
  static Dataset<MonthFragments> merge(
      Dataset<MonthFragments> monthFragments, Map<String, Market> markets, int tasks) {
    Column[] key = {col("market"), col("run"), col("month"), col("node")};
    return monthFragments
        .repartition(tasks, key)
        .groupBy(key)
        .as(Datasets.encoder(MonthKey.class), encoder())
        .mapGroups(
            (MapGroupsFunction<MonthKey, MonthFragments, MonthFragments>)
                (month, parts) ->
                    merge(month, parts, Objects.requireNonNull(markets.get(month.market()))),
            encoder());
  }

  private static MonthFragments merge(
      MonthKey key, Iterator<MonthFragments> monthFragments, Market market) {
    YearMonth month = YearMonth.parse(key.month());
    int first = market.firstHour(month.atDay(1));
    int hours = market.firstHour(month.plusMonths(1).atDay(1)) - first;
    IntervalPrices loaded = IntervalPrices.empty(first, hours, 1);
    IntervalPrices held = IntervalPrices.empty(first, hours, 1);
    List<Fragment> all = new ArrayList<>();
    Set<Warning> warnings = new HashSet<>();
    monthFragments.forEachRemaining(
        ofMonth -> {
          all.addAll(ofMonth.fragments());
          warnings.addAll(ofMonth.warnings());
        });
    List<Fragment> seen = new ArrayList<>();
    for (Fragment fragment : all) {
      if (fragment.source().equals(LAKE)) {
        held = fragment.prices();
      } else {
        loaded =
            loaded.overwrittenBy(
                fragment.prices(),
                (start, one, other) -> {
                  throw BadInputException.of(
                      "%s gives %s the price %s at %s, but %s gives %s. Load the one that should stand last, by itself.",
                      fragment.source(), key.node(), other, start, sourceOf(start, seen), one);
                });
        seen.add(fragment);
      }
    }
    if (held.firstEpochHour() != first || held.hours() != hours) {
      throw BadInputException.of(
          "The lake's %s prices were loaded under another time zone than the settings now give that market.",
          market.name());
    }
    long before =
        held.count() * ArithmeticUtils.lcm(held.perHour(), loaded.perHour()) / held.perHour();
    long[] revised = {0};
    IntervalPrices merged = held.overwrittenBy(loaded, (start, old, now) -> revised[0]++);
    return new MonthFragments(
        key.market(),
        key.run(),
        key.month(),
        key.node(),
        List.of(new Fragment(seen.isEmpty() ? LAKE : seen.get(0).source(), merged)),
        loaded.count(),
        merged.count() - before,
        revised[0],
        ClosingZeros.count(loaded.prices()) / loaded.perHour(),
        seen.stream()
            .collect(
                groupingBy(
                    Fragment::source, Collectors.summingLong(part -> part.prices().count()))),
        List.copyOf(warnings));
  }

  private static String sourceOf(Instant start, List<Fragment> fragments) {
    return fragments.stream()
        .filter(fragment -> fragment.prices().has(start))
        .findFirst()
        .orElseThrow()
        .source();
  }
}
