package io.fairwatt.storage;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.files.prices.HubFile;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.prices.SolarFile;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Results;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.SolarProfile;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Dispatches a battery at every node under every rule, finances it, and ranks the nodes. */
public final class StorageJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Ranks nodes for a battery, or values one beside a plant.",
          settings ->
              settings.has("storage.asset") ? new ColocatedJob(settings) : new StorageJob(settings),
          List.of(
              StorageNodeRow.class,
              StoragePeriodRow.class,
              StorageSolarRow.class,
              StorageMonthRow.class,
              StorageYearRow.class,
              NegativeHoursRow.class,
              ScheduleRow.class,
              StorageServiceRow.class,
              StorageIntervalRow.class,
              ColocatedRow.class,
              StorageSizeRow.class,
              StorageRecommendationRow.class,
              StorageValueRow.class,
              StorageOutlookRow.class,
              StorageContractRow.class));

  private static final int NODES_IN_DETAIL = 10;

  private final BatteryProject battery;
  private final PriceSelection selection;
  private final List<String> nodes;
  private final List<String> scheduleNodes;
  private final double minCoverage;
  private final Optional<String> hubFile;
  private final Optional<String> solarFile;
  private final ReadOptions readOptions;

  public StorageJob(Settings settings) {
    Settings storage = settings.in("storage");
    battery = BatterySettings.of(settings);
    selection = new PriceSelection(settings);
    readOptions = IngestSettings.readOptions(settings);
    nodes = storage.texts("nodes");
    scheduleNodes = BatterySettings.scheduleNodes(settings);
    minCoverage = storage.number("min-coverage", 0, 1);
    hubFile = storage.optional("hubs", storage::path);
    solarFile = storage.optional("solar-profile", storage::path);
  }

  @Override
  public void run(Run run) {
    run.step("Finding the nodes");
    List<PriceScope> scopes = realIfAny(run, selection.scopes(run));
    nodes.forEach(node -> PriceSelection.requireNode("storage.nodes", node, scopes));
    scheduleNodes.forEach(
        node -> PriceSelection.requireNode("storage.schedule-nodes", node, scopes));
    Map<String, String> hubs = hubFile.map(file -> hubs(run, file, scopes)).orElse(Map.of());
    Optional<SolarProfile> solar =
        solarFile.map(file -> SolarFile.read(new TableFiles(run.files(), readOptions), file));
    BatterySettings.warnOfMismatches(run, battery);
    List<String> wanted =
        Stream.concat(nodes.stream(), scheduleNodes.stream())
            .flatMap(node -> Stream.of(node, hubs.getOrDefault(node, node)))
            .toList();
    for (PriceScope all : scopes) {
      PriceScope scope = nodes.isEmpty() ? all : all.only(wanted);
      if (!scope.nodes().isEmpty()) {
        screen(
            run,
            scope,
            hubs,
            solar.orElseGet(
                () ->
                    scope.market().equals(PriceOptions.OTHER)
                        ? SolarProfile.unknown()
                        : SolarProfile.generic(scope.market().zone())));
      }
    }
  }

  @Override
  public Report report(Results results) {
    return StorageReport.of(results, battery, scheduleNodes);
  }

  private List<PriceScope> realIfAny(Run run, List<PriceScope> scopes) {
    List<PriceScope> real = scopes.stream().filter(scope -> !scope.isSynthetic()).toList();
    if (real.isEmpty() || real.size() == scopes.size() || !nodes.isEmpty()) {
      return scopes;
    }
    run.warn(
        Warning.of(
            "The demo's synthetic nodes are left out. storage.market = SYNTHETIC screens them."));
    return real;
  }

  private void screen(Run run, PriceScope scope, Map<String, String> hubs, SolarProfile solar) {
    String market = scope.market().name();
    BatteryProject taxed = BatterySettings.taxedIn(run, battery, scope.market());
    String name =
        String.format(
            Locale.ROOT,
            "Screening %,d %s nodes over %,d hours",
            scope.nodes().size(),
            market,
            scope.timeline().hours());
    StepResults screened =
        scope.forEachNode(run, NodeScreen.step(name), new NodeScreen(market, taxed, solar));
    Ranking ranking = new Ranking(hubs, scope.timeline(), minCoverage);
    List<StorageNodeRow> ranked =
        new ArrayList<>(ranking.of(screened.collect(StorageNodeRow.class)));
    PriceScope withReserves = selection.withReserves(run, scope);
    List<StorageNodeRow> stacked =
        details(
            run,
            taxed,
            withReserves,
            under(
                battery.dispatch() == Dispatch.STACKED ? Dispatch.OPTIMAL : battery.dispatch(),
                ranked));
    ranked.addAll(ranking.of(stacked));
    List<StorageNodeRow> leading = under(battery.dispatch(), ranked);
    if (leading.isEmpty()) {
      throw BadInputException.of(
          "storage.dispatch = da_rt needs day-ahead and real-time prices of the same nodes, which %s lacks in this period.",
          market);
    }
    warnOfCoverage(run, scope, leading);
    run.step("Writing the results of " + market);
    scope.record(run);
    run.writeAll(ranked);
    PriceScope chosen =
        withReserves.only(scheduleNodes.isEmpty() ? List.of(leading.get(0).node()) : scheduleNodes);
    if (!chosen.nodes().isEmpty()) {
      chosen.forEachNode(
          run, Step.UNNAMED.writing(ScheduleRow.class), new Schedules(market, battery));
    }
  }

  private static List<StorageNodeRow> under(Dispatch dispatch, List<StorageNodeRow> rows) {
    return rows.stream()
        .filter(row -> row.dispatch() == dispatch)
        .sorted(StorageNodeRow.BEST_FIRST)
        .toList();
  }

  /**
   * Runs {@link NodeDetail} on the chosen or the best nodes, and gives their earnings with
   * reserves.
   */
  private List<StorageNodeRow> details(
      Run run, BatteryProject taxed, PriceScope scope, List<StorageNodeRow> bestFirst) {
    List<StorageNodeRow> rows = new ArrayList<>();
    PriceScope chosen =
        scope
            .withIntervals()
            .only(
                Stream.concat(
                        scheduleNodes.stream(),
                        nodes.isEmpty()
                            ? bestFirst.stream().limit(NODES_IN_DETAIL).map(StorageNodeRow::node)
                            : nodes.stream())
                    .toList());
    if (!chosen.nodes().isEmpty()
        && (scope.reserves() != null || scope.intervals() != PriceScope.Intervals.NONE)) {
      rows.addAll(
          chosen
              .forEachNode(
                  run,
                  NodeDetail.step("Looking closer at " + chosen.nodes().size() + " nodes"),
                  new NodeDetail(scope.market().name(), taxed))
              .collect(StorageNodeRow.class));
    }
    int hours = scope.timeline().hours();
    rows.stream().mapToInt(row -> row.earned().hours()).max().stream()
        .filter(most -> most < hours)
        .forEach(
            most ->
                run.warn(
                    Warning.of(
                        "Energy and reserves both have prices in only %,d of the period's %,d hours, so revenue with reserves does not compare with the other rules'. Set storage.from and storage.to.",
                        most, hours)));
    return rows;
  }

  private static void warnOfCoverage(Run run, PriceScope scope, List<StorageNodeRow> rows) {
    String period = scope.market().name() + " from " + scope.firstDay() + " to " + scope.lastDay();
    long unranked = rows.stream().filter(row -> row.rank() == null).count();
    if (unranked > 0) {
      run.warn(
          Warning.of(
              "%s: %,d of %,d nodes lack hours and have no rank. Choose another period with storage.from and storage.to, or lower storage.min-coverage.",
              period, unranked, rows.size()));
    }
    if (rows.stream()
        .anyMatch(
            row ->
                row.rank() != null
                    && (row.coverage() == Coverage.GAPS
                        || row.coverage() == Coverage.SHORT_HISTORY))) {
      run.warn(
          Warning.of(
              "%s: storage.min-coverage gives a rank to nodes that lack hours. Their coverage says so.",
              period));
    }
    if (scope.timeline().days() < 365) {
      run.warn(
          Warning.of(
              "%s is less than a year. Yearly revenue, IRR and NPV assume that the other months are alike.",
              period));
    }
  }

  private Map<String, String> hubs(Run run, String file, List<PriceScope> scopes) {
    Map<String, String> hubs = HubFile.read(new TableFiles(run.files(), readOptions), file);
    new TreeSet<>(hubs.values()).forEach(hub -> PriceSelection.requireNode(file, hub, scopes));
    List<String> unknown =
        hubs.keySet().stream()
            .filter(node -> scopes.stream().noneMatch(scope -> scope.nodes().contains(node)))
            .sorted()
            .toList();
    if (!unknown.isEmpty()) {
      run.warn(
          Warning.of(
              "%s names %s nodes without prices in this period, such as %s.",
              file, unknown.size(), unknown.get(0)));
    }
    return hubs;
  }
}
