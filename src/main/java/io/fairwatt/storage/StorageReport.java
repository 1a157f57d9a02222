package io.fairwatt.storage;

import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The ranking of each market's nodes, its hubs, and a close look at the chosen nodes. */
final class StorageReport {
  private static final int ON_FIRST_SCREEN = 10;
  private static final int ON_PAGE = 500;
  private static final int CLOSE_LOOKS = 3;

  private final Results results;
  private final StoragePeriodRow period;
  private final Dispatch dispatch;
  private final Currency currency;
  private final List<StorageNodeRow> leading;
  private final Map<Dispatch, Map<String, StorageNodeRow>> byRule = new EnumMap<>(Dispatch.class);

  private StorageReport(
      Results results, StoragePeriodRow period, Dispatch dispatch, Currency currency) {
    this.results = results;
    this.period = period;
    this.dispatch = dispatch;
    this.currency = currency;
    List<StorageNodeRow> rows =
        results.rows(StorageNodeRow.class, "market", List.of(period.market()));
    rows.forEach(
        row ->
            byRule.computeIfAbsent(row.dispatch(), unused -> new HashMap<>()).put(row.node(), row));
    leading =
        rows.stream()
            .filter(row -> row.dispatch() == dispatch)
            .sorted(StorageNodeRow.BEST_FIRST)
            .toList();
  }

  public static Report of(Results results, BatteryProject battery, List<String> scheduleNodes) {
    RunCurrencies currencies = RunCurrencies.of(results);
    Report report = new Report("Battery screen");
    results
        .rows(StoragePeriodRow.class)
        .forEach(
            period ->
                new StorageReport(
                        results, period, battery.dispatch(), currencies.forName(period.market()))
                    .addTo(report, scheduleNodes));
    return report.lead(
        Text.note(
            String.format(
                Locale.ROOT,
                "A %s MW, %s-hour battery that does not move prices. Revenue is for an average year of the period, after auxiliaries. "
                    + "IRR and NPV are unlevered, at %s %s/kW, and assume that such years repeat.",
                Format.plain(battery.project().powerMw()),
                Format.plain(battery.strategy().battery().durationHours()),
                Format.plain(battery.project().capexPerKw()),
                currencies.overall())));
  }

  private void addTo(Report report, List<String> scheduleNodes) {
    String market = period.market();

    List<StorageNodeRow> top = first(leading, ON_FIRST_SCREEN);
    Grid.Builder<StorageNodeRow> best =
        Grid.of(market + (top.get(0).rank() == null ? ": unranked nodes" : ": the best nodes"), top)
            .number("Rank", Format.PLAIN, StorageReport::rank)
            .text("Node", StorageNodeRow::node)
            .number(currency + "/MW-year", Format.WHOLE, each -> each.earned().revenuePerMwYear());
    if (dispatch != Dispatch.FORECAST) {
      best.number("Without hindsight", Format.WHOLE, row -> revenue(Dispatch.FORECAST, row));
    }
    report.lead(
        Text.answer(answer()),
        best.number("Project IRR", Format.PERCENT, each -> each.returns().projectIrr())
            .number("NPV, " + currency, Format.MONEY, each -> each.returns().npv())
            .text("Coverage", row -> row.coverage().words())
            .build());

    Chart rules =
        Chart.bars(
            "Revenue of the best nodes under each rule",
            "",
            currency + "/MW-year",
            top.stream().map(StorageNodeRow::node).toList());
    for (Dispatch rule : byRule.keySet()) {
      rules =
          rules.with(rule.title(), top.stream().mapToDouble(row -> revenue(rule, row)).toArray());
    }
    List<ReportPart> ranking = new ArrayList<>(List.of(rules));
    ranking.add(
        Text.note(
            byRule.keySet().stream()
                .map(rule -> "'" + rule.title() + "' (" + rule.label() + ") " + rule.caveat() + ".")
                .collect(Collectors.joining(" "))));
    ranking.add(ranking(first(leading, ON_PAGE)));
    if (leading.size() > ON_PAGE) {
      ranking.add(Text.note("The workbook and storage_nodes.csv hold the other nodes."));
    }
    report
        .section(market + " ranking", ranking)
        .sheet(market + " ranking", ranking(leading), rules);

    NodeDetailParts.addTo(
        report, results, market, leading.stream().map(StorageNodeRow::node).toList(), currency);
    addHubs(report);
    Map<String, StorageSolarRow> solar =
        results.rows(StorageSolarRow.class, "market", List.of(market)).stream()
            .collect(Collectors.toMap(StorageSolarRow::node, row -> row));
    List<StorageSolarRow> inRankOrder =
        leading.stream().map(row -> Objects.requireNonNull(solar.get(row.node()))).toList();
    report
        .section(
            market + " solar",
            List.of(
                Text.plain(
                    "Solar counts as curtailed in hours with a negative price. Its lost output is valued at the mean price of the same month and hour, so it leaves out what a battery would add by selling later."),
                solar(first(inRankOrder, ON_PAGE))))
        .sheet(market + " solar", solar(inRankOrder));
    Map<String, List<ScheduleRow>> schedules =
        results
            .rows(
                ScheduleRow.class,
                Map.of("market", List.of(market), "node", closeLooks(scheduleNodes)))
            .stream()
            .collect(Collectors.groupingBy(ScheduleRow::node, TreeMap::new, Collectors.toList()));
    schedules.values().forEach(hours -> new NodeSection(results, hours, currency).addTo(report));
  }

  private List<String> closeLooks(List<String> chosen) {
    return chosen.isEmpty() ? List.of(leading.get(0).node()) : first(chosen, CLOSE_LOOKS);
  }

  private String answer() {
    String scope =
        String.format(
            Locale.ROOT,
            "%s %s prices from %s to %s",
            period.market(),
            period.run() == Auction.DA ? "day-ahead" : "real-time",
            period.firstDay(),
            period.lastDay());
    StorageNodeRow best = leading.get(0);
    if (best.rank() == null) {
      return "No node has enough of the " + scope + " to be ranked.";
    }
    String without =
        dispatch == Dispatch.FORECAST || Double.isNaN(revenue(Dispatch.FORECAST, best))
            ? ""
            : " Scheduled from earlier days alone, it earns "
                + Format.WHOLE.show(revenue(Dispatch.FORECAST, best))
                + ".";
    return String.format(
        Locale.ROOT,
        "%s On %s, %s is the best of %,d ranked nodes. It earns %s %s/MW-year under a dispatch that %s.%s",
        verdict(),
        scope,
        best.node(),
        leading.stream().filter(row -> row.rank() != null).count(),
        Format.WHOLE.show(best.earned().revenuePerMwYear()),
        currency,
        dispatch.caveat(),
        without);
  }

  private String verdict() {
    long paying =
        leading.stream().filter(row -> row.rank() != null && row.returns().npv() > 0).count();
    return paying == 0
        ? "The battery loses money at every node: the best NPV is "
            + currency.amount(leading.get(0).returns().npv())
            + "."
        : "The battery pays at " + paying + (paying == 1 ? " node." : " nodes.");
  }

  private Grid ranking(List<StorageNodeRow> rows) {
    Grid.Builder<StorageNodeRow> grid =
        Grid.of("Nodes by revenue", rows)
            .number("Rank", Format.PLAIN, StorageReport::rank)
            .text("Node", StorageNodeRow::node)
            .text("Coverage", row -> row.coverage().words());
    byRule
        .keySet()
        .forEach(
            rule ->
                grid.number(
                    rule.title() + ", " + currency + "/MW-year",
                    Format.WHOLE,
                    row -> revenue(rule, row)));
    grid.number("Cycles a day", Format.PRICE, each -> each.earned().cyclesPerDay());
    if (leading.stream()
        .anyMatch(row -> row.against().hub() != null && !row.against().hub().equals(row.node()))) {
      grid.text("Hub", row -> Objects.toString(row.against().hub(), ""))
          .number("Against hub", Format.PERCENT, each -> each.against().vsHub());
    }
    return grid.number("Project IRR", Format.PERCENT, each -> each.returns().projectIrr())
        .number("NPV, " + currency, Format.MONEY, each -> each.returns().npv())
        .build();
  }

  private Grid solar(List<StorageSolarRow> rows) {
    return Grid.of("Solar at each node", rows)
        .text("Node", StorageSolarRow::node)
        .number("Mean price, " + currency + "/MWh", Format.PRICE, StorageSolarRow::meanPrice)
        .number(
            "Solar capture, " + currency + "/MWh", Format.PRICE, StorageSolarRow::solarCapturePrice)
        .number("Negative hours", Format.WHOLE, StorageSolarRow::negativeHours)
        .number("Curtailed hours a year", Format.TENTHS, StorageSolarRow::curtailedHoursPerYear)
        .number("Curtailed MWh/MW-year", Format.TENTHS, StorageSolarRow::curtailedMwhPerMwYear)
        .number(
            "Their value, " + currency + "/MW-year",
            Format.WHOLE,
            StorageSolarRow::curtailedValuePerMwYear)
        .build();
  }

  private void addHubs(Report report) {
    List<StorageNodeRow> hubs =
        leading.stream()
            .filter(row -> row.node().equals(row.against().hub()) && row.rank() != null)
            .toList();
    if (hubs.isEmpty()) {
      return;
    }
    Map<String, List<StorageNodeRow>> members = new HashMap<>();
    leading.stream()
        .filter(row -> row.rank() != null && !row.node().equals(row.against().hub()))
        .forEach(
            row ->
                members
                    .computeIfAbsent(
                        Objects.toString(row.against().hub(), ""), unused -> new ArrayList<>())
                    .add(row));
    Function<StorageNodeRow, List<StorageNodeRow>> of =
        hub -> members.getOrDefault(hub.node(), List.of());
    Grid.Builder<StorageNodeRow> columns =
        Grid.of("Hubs against the mean of all ranked nodes", hubs)
            .text("Hub", StorageNodeRow::node)
            .number(currency + "/MW-year", Format.WHOLE, each -> each.earned().revenuePerMwYear())
            .number("Against market", Format.PERCENT, each -> each.against().hubVsMarket());
    if (hubs.stream().anyMatch(hub -> members.containsKey(hub.node()))) {
      columns
          .number("Nodes", Format.WHOLE, hub -> of.apply(hub).size())
          .text(
              "Best node",
              hub -> of.apply(hub).stream().findFirst().map(StorageNodeRow::node).orElse(""))
          .number(
              "Best against hub",
              Format.PERCENT,
              hub ->
                  of.apply(hub).stream()
                      .findFirst()
                      .map(each -> each.against().vsHub())
                      .orElse(Double.NaN));
    }
    Grid grid = columns.build();
    Chart chart =
        Chart.bars(
                "Hubs against the market",
                "",
                "% above the mean node",
                hubs.stream().map(StorageNodeRow::node).toList())
            .with(
                "Against market",
                hubs.stream().mapToDouble(hub -> 100 * hub.against().hubVsMarket()).toArray());
    report
        .section(period.market() + " hubs", List.of(chart, grid))
        .sheet(period.market() + " hubs", grid, chart);
  }

  private double revenue(Dispatch rule, StorageNodeRow node) {
    StorageNodeRow row = byRule.getOrDefault(rule, Map.of()).get(node.node());
    // An unranked rule has fewer hours than the leading one, so its revenue would mislead beside
    // it.
    return row == null || (row.rank() == null && node.rank() != null)
        ? Double.NaN
        : row.earned().revenuePerMwYear();
  }

  private static double rank(StorageNodeRow row) {
    return row.rank() == null ? Double.NaN : row.rank();
  }

  private static <T> List<T> first(List<T> items, int most) {
    return items.subList(0, Math.min(most, items.size()));
  }
}
