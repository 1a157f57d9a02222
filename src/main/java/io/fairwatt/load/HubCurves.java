package io.fairwatt.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.CurveTables;
import io.fairwatt.engine.OnSlip;
import io.fairwatt.engine.PlacePrices;
import io.fairwatt.engine.Run;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.ForwardMerge;
import io.fairwatt.files.asset.LoadBlock;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.asset.PlantParts;
import io.fairwatt.files.asset.Quotes;
import io.fairwatt.files.table.PriceCurrency;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Hub;
import io.fairwatt.model.market.Market;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The curves that an ingest has for hubs, merged with the lake's. They are stored once for each
 * hub, so a day's curve touches no asset's history.
 */
record HubCurves(Map<Hub, ForwardMerge> merged, List<StoredRow> storedRows) {
  private static final TableSchema<HubForwardRow> TABLE = TableSchema.of(HubForwardRow.class);

  /** The date of one of a hub's stored curves. */
  public record CurveDate(String market, String name, LocalDate asOf) {}

  /**
   * Merges the hubs' new curves, and reads the newest stored curve of each asset's hub. Errors are
   * recorded in the assignments.
   */
  static HubCurves of(
      Run run,
      Dataset<ParsedTable> staged,
      List<ParsedTable.Metadata> allMetadata,
      AssetAssignments assignments,
      AssetNaming naming,
      LocalDate today,
      OnSlip onSlip) {
    Map<Hub, List<ParsedTable>> given = new HashMap<>();
    if (allMetadata.stream().anyMatch(metadata -> !assignments.hubOf(metadata).isEmpty())) {
      given.putAll(
          byHub(
              run,
              staged
                  .filter(
                      (FilterFunction<ParsedTable>)
                          parsed -> !assignments.hubOf(parsed.metadata()).isEmpty())
                  .collectAsList(),
              assignments,
              naming));
    }
    assignments
        .assets()
        .values()
        .forEach(asset -> asset.tradingHub().ifPresent(hub -> given.putIfAbsent(hub, List.of())));
    List<HubForwardRow> stored = stored(run, given, today);
    Map<Hub, ForwardMerge> merged = new HashMap<>();
    List<StoredRow> storedRows = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    given.forEach(
        (hub, parsedTables) -> {
          try {
            Market market = naming.markets().require(hub.market(), "Hub '" + hub.name() + "'");
            parsedTables.forEach(
                parsed -> PriceCurrency.require(market, parsed.metadata().currencies()));
            Consumer<Warning> warn = warning -> warnings.add(warning.withSubject(hub.name()));
            List<ForwardRow> held =
                stored.stream()
                    .filter(row -> hub.equals(new Hub(row.market(), row.hub())))
                    .map(row -> row.forAsset(hub.name()))
                    .toList();
            List<Quotes.Dated> quotes =
                Quotes.of(parsedTables, market, history(run, hub, market, parsedTables), warn);
            ForwardMerge merge = ForwardMerge.of(hub.name(), held, quotes, today);
            new CurveCheck(market, onSlip).check(merge, held, quotes, warn);
            warnings.addAll(MergeWarnings.of(hub.name(), merge));
            storedRows.addAll(
                StoredRow.ofCurves(hub.name(), StoredRow.Kind.HUB_CURVE, held, merge));
            merged.put(hub, merge);
          } catch (BadInputException e) {
            assignments.errors().put(hub.name(), String.valueOf(e.getMessage()));
          }
        });
    run.warnAll(warnings.stream());
    return new HubCurves(merged, storedRows);
  }

  Map<Hub, List<ForwardRow>> newest() {
    return merged.entrySet().stream()
        .collect(
            toMap(
                Map.Entry::getKey, hub -> ForwardRow.newest(hub.getValue().all(), LocalDate.MAX)));
  }

  /** The changes to the hubs' tables. There is none where the lake has these curves already. */
  List<InputChange> changes(Run run) {
    List<HubForwardRow> changed = rows(ForwardMerge::changed);
    List<HubForwardRow> superseded = rows(ForwardMerge::superseded);
    if (changed.isEmpty() && superseded.isEmpty()) {
      return List.of();
    }
    run.step(
        String.format(
            Locale.ROOT,
            "Storing %,d new or changed forwards of %s",
            changed.size(),
            Spelling.counted(
                merged.values().stream().filter(merge -> !merge.changed().isEmpty()).count(),
                "hub")));
    // Another load may have created the table since this one found none.
    boolean keysMayExist =
        !run.has(HubForwardRow.class) || merged.values().stream().anyMatch(ForwardMerge::reprices);
    List<InputChange> changes = new ArrayList<>();
    List<HubForwardRow> months = CurveTables.OF_HUBS.wholeMonths(changed);
    if (!months.isEmpty()) {
      changes.add(
          new InputChange.Upsert(
              TABLE,
              new InputChange.OnDriver(months),
              CurveTables.OF_HUBS.wholeMonths(superseded),
              keysMayExist));
    }
    CurveTables.OF_HUBS.balancesChange(changed, superseded, keysMayExist).ifPresent(changes::add);
    return changes;
  }

  private List<HubForwardRow> rows(Function<ForwardMerge, List<ForwardRow>> part) {
    return merged.entrySet().stream()
        .flatMap(
            hub ->
                part.apply(hub.getValue()).stream().map(row -> HubForwardRow.of(hub.getKey(), row)))
        .toList();
  }

  /** A broker's file has more hubs than ours. Those whose market nothing tells are left out. */
  private static Map<Hub, List<ParsedTable>> byHub(
      Run run, List<ParsedTable> parsedTables, AssetAssignments assignments, AssetNaming naming) {
    Set<Hub> ofAssets =
        Stream.concat(
                naming.stored().values().stream(),
                assignments.assets().values().stream().map(AssetSpec::of))
            .filter(asset -> !asset.hub().isEmpty())
            .map(asset -> new Hub(asset.market(), asset.hub()))
            .collect(toSet());
    List<String> ours = ofAssets.stream().map(Hub::name).toList();
    Set<String> others =
        parsedTables.stream()
            .map(parsed -> assignments.hubOf(parsed.metadata()))
            .filter(name -> !ours.contains(name))
            .collect(toCollection(TreeSet::new));
    Set<Hub> known = new HashSet<>(ofAssets);
    known.addAll(LinkedPrices.named(run, others));
    Map<Hub, List<ParsedTable>> byHub = new HashMap<>();
    for (ParsedTable parsed : parsedTables) {
      String name = assignments.hubOf(parsed.metadata());
      String said = parsed.metadata().asset().market();
      String place = parsed.metadata().table().toString();
      List<Hub> hubs =
          said.isEmpty()
              ? known.stream().filter(hub -> hub.name().equals(name)).toList()
              : List.of(new Hub(naming.markets().require(said, place).name(), name));
      if (hubs.size() > 1) {
        assignments
            .errors()
            .put(name, place + ": several markets have a hub '" + name + "'. Add a Market column.");
      } else {
        hubs.forEach(hub -> byHub.computeIfAbsent(hub, unused -> new ArrayList<>()).add(parsed));
      }
    }
    for (String name : others) {
      boolean kept = byHub.keySet().stream().anyMatch(hub -> hub.name().equals(name));
      String problem =
          "No asset names the hub '"
              + name
              + "'"
              + (kept
                  ? ", so its forwards serve none yet."
                  : ", and nothing tells its market, so its forwards are left out.")
              + Spelling.suggest(name, ours);
      if (byHub.isEmpty()) {
        assignments.errors().put(name, problem);
      } else {
        run.warn(Warning.of("%s", problem));
      }
    }
    return byHub;
  }

  /**
   * Only each hub's newest curve, those of the given dates and their neighbours in time, since the
   * table grows every day.
   */
  private static List<HubForwardRow> stored(
      Run run, Map<Hub, List<ParsedTable>> given, LocalDate today) {
    if (given.isEmpty() || !CurveTables.OF_HUBS.areIn(run)) {
      return List.of();
    }
    Dataset<Row> curves =
        CurveTables.OF_HUBS
            .read(run)
            .where(col("hub").isInCollection(given.keySet().stream().map(Hub::name).toList()));
    Set<LocalDate> wanted = new HashSet<>();
    curves
        .select(col("market"), col("hub").as("name"), col("as_of").as("asOf"))
        .distinct()
        .as(Datasets.encoder(CurveDate.class))
        .collectAsList()
        .stream()
        .collect(
            groupingBy(
                curve -> new Hub(curve.market, curve.name),
                Collectors.mapping(CurveDate::asOf, toCollection(TreeSet::new))))
        .forEach(
            (hub, held) -> {
              wanted.add(held.last());
              given.getOrDefault(hub, List.of()).stream()
                  .flatMap(parsed -> parsed.quotes().stream())
                  .map(quote -> Objects.requireNonNullElse(quote.asOf(), today))
                  .distinct()
                  .flatMap(date -> Stream.of(held.lower(date), held.ceiling(date)))
                  .filter(Objects::nonNull)
                  .forEach(wanted::add);
            });
    return wanted.isEmpty() ? List.of() : TABLE.collect(curves.where(onDates(wanted.stream())));
  }

  /** Only baseload forwards need the hub's prices. */
  private static History history(Run run, Hub hub, Market market, List<ParsedTable> parsedTables) {
    boolean baseload =
        parsedTables.stream()
            .flatMap(parsed -> parsed.quotes().stream())
            .anyMatch(quote -> quote.block() == LoadBlock.BASE);
    List<PlacePrices.Found> found =
        baseload
            ? PlacePrices.of(run, PlacePrices.links(hub.name(), hub.market(), hub.name(), null))
                .collectAsList()
            : List.of();
    return new PlantParts(found.isEmpty() ? List.of() : found.get(0).prices(), new double[0])
        .priceHistory(market);
  }

  private static Column onDates(Stream<LocalDate> dates) {
    return functions
        .unix_date(col("as_of"))
        .isInCollection(dates.map(date -> (int) date.toEpochDay()).distinct().toList());
  }
}
