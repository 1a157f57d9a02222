package io.fairwatt.storage;

import io.fairwatt.lake.Results;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.storage.Service;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What reserves and shorter intervals add at the nodes that were studied in detail. */
final class NodeDetailParts {
  private NodeDetailParts() {}

  static void addTo(
      Report report, Results results, String market, List<String> bestFirst, Currency currency) {
    List<StorageIntervalRow> intervals =
        results.rows(StorageIntervalRow.class, "market", List.of(market)).stream()
            .sorted(
                Comparator.comparing(StorageIntervalRow::dispatch)
                    .thenComparing(row -> bestFirst.indexOf(row.node())))
            .toList();
    if (!intervals.isEmpty()) {
      StorageIntervalRow best = intervals.get(0);
      Grid grid =
          Grid.of("Trading within the hour, " + currency + "/MW-year", intervals)
              .text("Node", StorageIntervalRow::node)
              .text("Dispatch", row -> row.dispatch().title())
              .number("Minutes", Format.PLAIN, StorageIntervalRow::minutes)
              .number("By the hour", Format.WHOLE, StorageIntervalRow::hourlyPerMwYear)
              .number("As published", Format.WHOLE, StorageIntervalRow::publishedPerMwYear)
              .number(
                  "Difference",
                  Format.WHOLE,
                  row -> row.publishedPerMwYear() - row.hourlyPerMwYear())
              .build();
      report
          .lead(
              Text.plain(
                  "At "
                      + best.node()
                      + ", trading every "
                      + best.minutes()
                      + " minutes instead of every hour is worth "
                      + Format.WHOLE.show(best.publishedPerMwYear() - best.hourlyPerMwYear())
                      + " "
                      + currency
                      + "/MW-year with hindsight. storage.interval chooses which of the two ranks the nodes."))
          .section(market + " within the hour", List.of(grid))
          .sheet(market + " intervals", grid);
    }
    Map<String, List<StorageServiceRow>> byNode =
        results.rows(StorageServiceRow.class, "market", List.of(market)).stream()
            .collect(Collectors.groupingBy(StorageServiceRow::node));
    if (!byNode.isEmpty()) {
      List<String> nodes = bestFirst.stream().filter(byNode::containsKey).toList();
      Chart chart = Chart.stackedBars("Revenue by service", "", currency + "/MW-year", nodes);
      Grid.Builder<String> columns =
          Grid.of("Revenue by service, " + currency + "/MW-year", nodes).text("Node", node -> node);
      for (StorageServiceRow service : byNode.values().iterator().next()) {
        String title =
            Labelled.parse(Service.class, service.service()).map(Service::title).orElse("Energy");
        ToDoubleFunction<String> revenue =
            node ->
                byNode.getOrDefault(node, List.of()).stream()
                    .filter(row -> row.service().equals(service.service()))
                    .mapToDouble(StorageServiceRow::revenuePerMwYear)
                    .sum();
        chart = chart.with(title, Chart.values(nodes, revenue));
        columns.number(title, Format.WHOLE, revenue);
      }
      Grid grid = columns.build();
      report
          .console(grid)
          .section(
              market + " reserves",
              List.of(
                  chart,
                  grid,
                  Text.note(
                      "The battery knows every price in advance, always wins the reserves that it offers, and is never called on.")))
          .sheet(market + " reserves", grid, chart);
    }
  }
}
