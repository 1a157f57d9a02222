package io.fairwatt.load;

import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.storage.IntervalPrices;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a file holds of each market and auction, in a line. */
final class PriceSummary {
  private static final class PriceTotals {
    final Set<String> nodes = new TreeSet<>();
    final BitSet hours = new BitSet();
    final DoubleSummaryStatistics prices = new DoubleSummaryStatistics();
  }

  private final Map<String, PriceTotals> tallies = new TreeMap<>();

  void add(NodeDay day) {
    PriceTotals tally =
        tallies.computeIfAbsent(day.market() + " " + day.kind(), unused -> new PriceTotals());
    tally.nodes.add(day.node());
    IntervalPrices prices = day.prices();
    for (int i = 0; i < prices.prices().length; i++) {
      if (!Double.isNaN(prices.prices()[i])) {
        tally.hours.set(prices.firstEpochHour() + i / prices.perHour());
        tally.prices.accept(prices.prices()[i]);
      }
    }
  }

  Map<String, String> lines(Markets markets) {
    Map<String, String> lines = new LinkedHashMap<>();
    tallies.forEach(
        (name, tally) ->
            lines.put(
                name,
                String.format(
                    Locale.ROOT,
                    "%s; %s; %,d prices with a mean of %.4f, from %.2f to %.2f",
                    tally.nodes.size() == 1
                        ? tally.nodes.iterator().next()
                        : tally.nodes.size() + " nodes",
                    TableSummary.span(
                        PriceOptions.named(markets, name.substring(0, name.lastIndexOf(' ')), name),
                        tally.hours.cardinality(),
                        tally.hours.nextSetBit(0),
                        tally.hours.length() - 1),
                    tally.prices.getCount(),
                    tally.prices.getAverage(),
                    tally.prices.getMin(),
                    tally.prices.getMax())));
    return lines;
  }
}
