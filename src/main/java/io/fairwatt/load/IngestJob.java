package io.fairwatt.load;

import static java.util.stream.Collectors.toMap;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.DataQuality;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.OnError;
import io.fairwatt.engine.OnSlip;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetOptions;
import io.fairwatt.files.asset.AssetSpec;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.Unit;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Markets;
import io.fairwatt.report.parts.Report;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;

/** Loads histories and forwards from the FILE arguments and the {@code assets} setting. */
public final class IngestJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Loads asset histories and forward curves into the lake.",
          IngestJob::new,
          List.of(StoredRow.class),
          "inputs");

  private final Settings settings;
  private final ReadOptions readOptions;
  private final AssetOptions options;
  private final List<String> inputs;
  private final Optional<Manifest> inline;
  private final TermSettings termSettings;
  private final OnError onError;
  private final OnSlip onSlip;
  private final HistoryReview review;

  public IngestJob(Settings settings) {
    this.settings = settings;
    readOptions = IngestSettings.readOptions(settings);
    options = assetOptions(settings);
    inputs = settings.paths("inputs");
    inline =
        settings.isText("assets")
            ? Optional.empty()
            : Optional.of(Manifest.inline(settings, options.markets()));
    termSettings = TermSettings.of(settings);
    onError = OnError.of(settings);
    onSlip = OnSlip.of(settings);
    review = HistoryReview.of(settings);
    if (inputs.isEmpty() && inline.filter(Manifest::isIdle).isPresent()) {
      throw new BadInputException(
          "There is nothing to load. Name a FILE, or list files under 'assets' in the settings.");
    }
  }

  public static AssetOptions assetOptions(Settings settings) {
    Settings ingest = settings.in("ingest");
    Settings mapping = ingest.in("columns");
    List<String> fields =
        Arrays.stream(Field.values()).map(field -> field.label().replace('_', '-')).toList();
    Map<Field, String> columns = new EnumMap<>(Field.class);
    for (String key : mapping.keys()) {
      columns.put(
          Labelled.parse(Field.class, key)
              .orElseThrow(
                  () ->
                      BadInputException.of(
                          "Unknown setting 'ingest.columns.%s'.%s",
                          key, Spelling.suggest(key, fields))),
          mapping.text(key));
    }
    return new AssetOptions(
        MarketSettings.of(settings),
        columns,
        IngestSettings.clock(settings),
        ingest
            .optional(
                "generation-unit",
                key ->
                    Unit.ofOutput(ingest.text(key))
                        .orElseThrow(
                            () -> ingest.invalid(key, "must be a unit such as MW, MWh, kW or kWh")))
            .orElse(Unit.UNSTATED),
        ingest.optional("as-of", ingest::date).orElse(null));
  }

  @Override
  public void run(Run run) {
    Loader.Outcome outcome = load(run, review);
    run.writeAll(outcome.stored());
    List<DataQualityRow> quality = outcome.quality();
    run.warnAll(
        DataQuality.warnings(
            quality.stream().filter(row -> !row.check().equals("left_out")).toList())
            .stream());
    run.writeAll(quality);
  }

  @Override
  public Report report(Results results) {
    return IngestReport.of(results);
  }

  /**
   * Loads the files. Before a valuation, an asset that cannot be valued is refused here, and only
   * the rows of assets left out are returned, since the valuation reports the rest. The load stands
   * even if the valuation then fails.
   */
  public List<DataQualityRow> load(Run run, boolean beforeValuation) {
    Loader.Outcome outcome = load(run, beforeValuation ? HistoryReview.VALUABLE : review);
    run.lake().keepLoads();
    return outcome.quality();
  }

  private Loader.Outcome load(Run run, HistoryReview depth) {
    run.step("Finding the files");
    TableFiles files = new TableFiles(run.files(), readOptions);
    Manifest manifest =
        inline.orElseGet(() -> Manifest.read(files, settings.path("assets"), options.markets()));
    List<InputFile> sources = new ArrayList<>(manifest.sources());
    inputs.forEach(file -> sources.add(new InputFile(file, "", "", InputFile.Use.BOTH)));
    if (inputs.isEmpty() && manifest.isIdle()) {
      throw BadInputException.of("%s lists no history or forwards.", settings.path("assets"));
    }
    AssetNaming naming = naming(run, options.markets(), manifest.declared());
    run.step("Reading the files", sources.size());
    Loader.Outcome outcome =
        new Loader(options.markets(), termSettings, onError, onSlip, depth)
            .load(
                run,
                new SourceReader(files, options, naming)
                    .read(run, sources)
                    .union(
                        run.spark()
                            .createDataset(moved(naming), Datasets.encoder(ParsedTable.class))),
                naming,
                sources);
    run.recordLoad(outcome.rowsByFile());
    return outcome;
  }

  /** The lake's assets to which the settings give another hub, node or future. */
  private static List<ParsedTable> moved(AssetNaming naming) {
    return naming.stored().values().stream()
        .filter(
            stored -> {
              AssetSpec now = naming.known(stored.name());
              return !stored.equals(stored.at(now.hub(), now.node()).with(now.facts()));
            })
        .map(ParsedTable::mentioning)
        .toList();
  }

  /**
   * After a load of prices: passes those of these markets on to the assets that name a hub or node
   * there.
   */
  public static void followPrices(
      Run run, Markets markets, TermSettings termSettings, Set<String> loaded) {
    AssetNaming naming = naming(run, markets, Map.of());
    List<ParsedTable> linked =
        naming.stored().values().stream()
            .filter(
                asset -> loaded.contains(asset.market()) && !(asset.hub() + asset.node()).isEmpty())
            .map(ParsedTable::mentioning)
            .toList();
    if (!linked.isEmpty()) {
      new Loader(markets, termSettings, OnError.FAIL, OnSlip.STOP, HistoryReview.HISTORY)
          .load(
              run,
              run.spark().createDataset(linked, Datasets.encoder(ParsedTable.class)),
              naming,
              List.of());
    }
  }

  /** Makes the table of one plant, on an executor. */
  public interface PlantMaker extends Serializable {
    ParsedTable make(int index);
  }

  /** Loads so many plants that are made up rather than read, before a valuation. */
  public static void loadMadeUp(
      Run run, Markets markets, TermSettings termSettings, int count, PlantMaker maker) {
    Dataset<ParsedTable> tables =
        run.spark()
            .range(0, count, 1, run.tasks(count))
            .map(
                (MapFunction<Long, ParsedTable>) index -> maker.make(index.intValue()),
                Datasets.encoder(ParsedTable.class));
    new Loader(markets, termSettings, OnError.FAIL, OnSlip.STOP, HistoryReview.VALUABLE)
        .load(run, tables, naming(run, markets, Map.of()), List.of());
  }

  /** The rules for naming assets, which know those in the settings and those in the lake. */
  public static AssetNaming naming(Run run, Markets markets, Map<String, AssetSpec> declared) {
    return new AssetNaming(
        markets,
        declared,
        run.rows(AssetRow.class).stream().collect(toMap(AssetRow::asset, AssetSpec::of)));
  }
}
