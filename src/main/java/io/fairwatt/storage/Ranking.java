package io.fairwatt.storage;

import io.fairwatt.model.storage.Timeline;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares a market's nodes with each other.
 *
 * @param hubs each node's hub, where the user named one
 * @param minCoverage the share of the tradable hours that a node needs for a rank
 */
record Ranking(Map<String, String> hubs, Timeline timeline, double minCoverage) {
  /** How ERCOT, MISO and CAISO name their trading hubs. */
  private static final Pattern HUB_NAME = Pattern.compile("HB_.*|.*\\.HUB|TH_.*");

  List<StorageNodeRow> of(List<StorageNodeRow> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(StorageNodeRow::dispatch, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(this::underOneRule)
        .toList();
  }

  private Stream<StorageNodeRow> underOneRule(List<StorageNodeRow> rows) {
    double fewestHours = minCoverage * rows.get(0).dispatch().tradableHours(timeline);
    List<StorageNodeRow> ranked =
        rows.stream()
            .filter(row -> row.earned().hours() > 0 && row.earned().hours() >= fewestHours)
            .sorted(StorageNodeRow.BEST_FIRST)
            .toList();
    Map<String, Integer> ranks = new HashMap<>();
    Map<String, Double> revenues = new HashMap<>();
    for (StorageNodeRow row : ranked) {
      ranks.put(row.node(), ranks.size() + 1);
      revenues.put(row.node(), row.earned().revenuePerMwYear());
    }
    double market =
        ranked.stream()
            .mapToDouble(each -> each.earned().revenuePerMwYear())
            .average()
            .orElse(Double.NaN);
    Set<String> named = Set.copyOf(hubs.values());
    return rows.stream()
        .map(
            row -> {
              boolean isHub = named.contains(row.node()) || HUB_NAME.matcher(row.node()).matches();
              String hub = hubs.getOrDefault(row.node(), isHub ? row.node() : null);
              double hubRevenue = revenues.getOrDefault(hub, Double.NaN);
              return row.placed(
                  ranks.get(row.node()),
                  hub,
                  excess(revenues.getOrDefault(row.node(), Double.NaN), hubRevenue),
                  excess(hubRevenue, market));
            });
  }

  private static double excess(double revenue, double benchmark) {
    return benchmark > 0 ? revenue / benchmark - 1 : Double.NaN;
  }
}
