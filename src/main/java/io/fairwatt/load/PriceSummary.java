package io.fairwatt.load;

import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.table.ClosingZeros;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.storage.IntervalPrices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a file holds of each market and auction, in a line. */
final class PriceSummary {
  private static final class PriceTotals {
    /** For each node, its last hour with a price that is not zero, and its last hour of all. */
    final Map<String, int[]> nodes = new TreeMap<>();

    long intervals;
    long partialHours;
    final BitSet hours = new BitSet();
    final DoubleSummaryStatistics prices = new DoubleSummaryStatistics();
  }

  private final Map<String, PriceTotals> tallies = new TreeMap<>();
  private final Set<String> doubts = new TreeSet<>();

  void add(NodeDay day) {
    day.warnings().forEach(warning -> doubts.add(warning.text()));
    PriceTotals tally =
        tallies.computeIfAbsent(day.market() + " " + day.kind(), unused -> new PriceTotals());
    int[] last = tally.nodes.computeIfAbsent(day.node(), unused -> new int[] {-1, -1});
    IntervalPrices prices = day.prices();
    tally.intervals += prices.count();
    double[] whole = prices.hourly();
    double[] means = prices.hourlySoFar();
    for (int i = 0; i < means.length; i++) {
      int hour = prices.firstEpochHour() + i;
      if (!Double.isNaN(means[i])) {
        tally.hours.set(hour);
        tally.prices.accept(means[i]);
        tally.partialHours += Double.isNaN(whole[i]) ? 1 : 0;
        last[0] = Math.max(last[0], means[i] != 0 || day.kind() == PriceKind.AS ? hour : -1);
        last[1] = Math.max(last[1], hour);
      }
    }
  }

  /** What a load would warn of. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(doubts);
    tallies.forEach(
        (name, tally) -> {
          tally.nodes.entrySet().stream()
              .flatMap(
                  node ->
                      ClosingZeros.warning(
                          node.getKey() + " in " + name,
                          tally
                              .hours
                              .get(node.getValue()[0] + 1, node.getValue()[1] + 1)
                              .cardinality())
                          .stream())
              .limit(3)
              .forEach(warning -> warnings.add(warning.text()));
          if (tally.partialHours > 0) {
            warnings.add(
                String.format(
                    Locale.ROOT, "%,d hours of %s lack intervals.", tally.partialHours, name));
          }
        });
    return warnings;
  }

  Map<String, String> lines(Markets markets) {
    Map<String, String> lines = new LinkedHashMap<>();
    tallies.forEach(
        (name, tally) ->
            lines.put(
                name,
                String.format(
                    Locale.ROOT,
                    "%s; %s; %,d prices with a mean of %.4f, and hours from %.2f to %.2f",
                    tally.nodes.size() == 1
                        ? tally.nodes.keySet().iterator().next()
                        : tally.nodes.size() + " nodes",
                    TableSummary.span(
                        PriceOptions.named(markets, name.substring(0, name.lastIndexOf(' ')), name),
                        tally.hours.cardinality(),
                        tally.hours.nextSetBit(0),
                        tally.hours.length() - 1),
                    tally.intervals,
                    tally.prices.getAverage(),
                    tally.prices.getMin(),
                    tally.prices.getMax())));
    return lines;
  }
}
