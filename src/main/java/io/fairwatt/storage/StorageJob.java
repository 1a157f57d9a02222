package io.fairwatt.storage;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.prices.HubFile;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.prices.SolarFile;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.storage.Coverage;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.SolarProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;

/** Dispatches a battery at every node under every rule, finances it, and ranks the nodes. */
public final class StorageJob implements Job {
  private static final int CLOSE_LOOKS = 10;

  private final BatteryProject battery;
  private final PriceSelection selection;
  private final List<String> nodes;
  private final List<String> scheduleNodes;
  private final double minCoverage;
  private final Optional<String> hubFile;
  private final Optional<String> solarFile;
  private final ReadOptions readOptions;

  /** For a battery beside a plant where {@code storage.asset} names one. */
  public static Job of(Settings settings) {
    return settings.has("storage.asset") ? new ColocatedJob(settings) : new StorageJob(settings);
  }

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

  private List<PriceScope> realIfAny(Run run, List<PriceScope> scopes) {
    List<PriceScope> real = scopes.stream().filter(scope -> !scope.isSynthetic()).toList();
    if (real.isEmpty() || real.size() == scopes.size() || !nodes.isEmpty()) {
      return scopes;
    }
    run.warn("The demo's synthetic nodes are left out. storage.market = SYNTHETIC screens them.");
    return real;
  }

  private void screen(Run run, PriceScope scope, Map<String, String> hubs, SolarProfile solar) {
    String market = scope.market().name();
    BatteryProject settings = battery;
    int hours = scope.timeline().hours();
    run.step(
        String.format(
            Locale.ROOT,
            "Screening %,d %s nodes over %,d hours",
            scope.nodes().size(),
            market,
            hours));
    Dataset<NodeScreen> screens =
        run.keep(
            scope.map(
                run,
                (node, prices) -> NodeScreen.of(market, node, prices, settings, solar),
                NodeScreen.class));
    Ranking ranking = new Ranking(hubs, scope.timeline(), minCoverage);
    List<StorageNodeRow> ranked =
        new ArrayList<>(
            ranking.of(
                Datasets.elements(screens, "earnings", StorageNodeRow.class).collectAsList()));
    PriceScope withReserves = selection.withReserves(run, scope);
    Rows close =
        closeLooks(
            run,
            withReserves,
            under(
                settings.dispatch() == Dispatch.STACKED ? Dispatch.OPTIMAL : settings.dispatch(),
                ranked));
    ranked.addAll(ranking.of(close.of(StorageNodeRow.class)));
    List<StorageNodeRow> leading = under(settings.dispatch(), ranked);
    if (leading.isEmpty()) {
      throw BadInputException.of(
          "storage.dispatch = da_rt needs day-ahead and real-time prices of the same nodes, which %s lacks in this period.",
          market);
    }
    warnOfCoverage(run, scope, leading);
    run.step("Writing the results of " + market);
    scope.record(run);
    run.store(
        new Rows()
            .addAll(ranked)
            .addAll(close.of(StorageServiceRow.class))
            .addAll(close.of(StorageIntervalRow.class)));
    run.store(
        screens.map(
            (MapFunction<NodeScreen, NodeScreen.Details>) NodeScreen::details,
            Datasets.encoder(NodeScreen.Details.class)));
    PriceScope chosen =
        withReserves.only(scheduleNodes.isEmpty() ? List.of(leading.get(0).node()) : scheduleNodes);
    if (!chosen.nodes().isEmpty()) {
      run.store(
          chosen.map(
              run,
              (node, prices) -> Schedules.of(market, node, prices, settings),
              Schedules.Hourly.class));
    }
  }

  private static List<StorageNodeRow> under(Dispatch dispatch, List<StorageNodeRow> rows) {
    return rows.stream()
        .filter(row -> row.dispatch() == dispatch)
        .sorted(StorageNodeRow.BEST_FIRST)
        .toList();
  }

  private Rows closeLooks(Run run, PriceScope scope, List<StorageNodeRow> bestFirst) {
    Rows rows = new Rows();
    PriceScope chosen =
        scope
            .withIntervals()
            .only(
                Stream.concat(
                        scheduleNodes.stream(),
                        nodes.isEmpty()
                            ? bestFirst.stream().limit(CLOSE_LOOKS).map(StorageNodeRow::node)
                            : nodes.stream())
                    .toList());
    if (!chosen.nodes().isEmpty()
        && (scope.reserves() != null || scope.intervals() != PriceScope.Intervals.NONE)) {
      run.step("Looking closer at " + chosen.nodes().size() + " nodes");
      String market = scope.market().name();
      BatteryProject settings = battery;
      chosen
          .map(
              run,
              (node, prices) -> NodeDetail.of(market, node, prices, settings),
              NodeDetail.class)
          .collectAsList()
          .forEach(rows::addBundle);
    }
    int hours = scope.timeline().hours();
    rows.of(StorageNodeRow.class).stream().mapToInt(row -> row.earned().hours()).max().stream()
        .filter(most -> most < hours)
        .forEach(
            most ->
                run.warn(
                    String.format(
                        Locale.ROOT,
                        "Energy and reserves both have prices in only %,d of the period's %,d hours, so revenue with reserves does not compare with the other rules'. Set storage.from and storage.to.",
                        most,
                        hours)));
    return rows;
  }

  private static void warnOfCoverage(Run run, PriceScope scope, List<StorageNodeRow> rows) {
    String period = scope.market().name() + " from " + scope.firstDay() + " to " + scope.lastDay();
    long unranked = rows.stream().filter(row -> row.rank() == null).count();
    if (unranked > 0) {
      run.warn(
          String.format(
              Locale.ROOT,
              "%s: %,d of %,d nodes lack hours and have no rank. Choose another period with storage.from and storage.to, or lower storage.min-coverage.",
              period,
              unranked,
              rows.size()));
    }
    if (rows.stream()
        .anyMatch(
            row ->
                row.rank() != null
                    && (row.coverage() == Coverage.GAPS
                        || row.coverage() == Coverage.SHORT_HISTORY))) {
      run.warn(
          period
              + ": storage.min-coverage gives a rank to nodes that lack hours. Their coverage says so.");
    }
    if (scope.timeline().days() < 365) {
      run.warn(
          period
              + " is less than a year. Yearly revenue, IRR and NPV assume that the other months are alike.");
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
          file
              + " names "
              + unknown.size()
              + " nodes without prices in this period, such as "
              + unknown.get(0)
              + ".");
    }
    return hubs;
  }
}
