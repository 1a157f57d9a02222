package io.fairwatt.load;

import io.fairwatt.engine.CurveTables;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.engine.OnError;
import io.fairwatt.engine.PlacePrices;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.PendingIngest;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourFrames;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.ProfileRow;
import io.fairwatt.load.AssetMerge.MergeSummary;
import io.fairwatt.load.AssetMerge.Merged;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;

/** Merges parsed tables into the lake. Nothing is written until every asset has been checked. */
record Loader(Markets markets, TermSettings termSettings, OnError onError, HistoryReview review)
    implements Serializable {
  

  /** A parsed table under the name of its asset. */
  public record Assigned(String asset, ParsedTable parsed) {}

  /** Gives the data quality of the assets that were loaded, and the rows of those left out. */
  public List<DataQualityRow> load(
      Run run, Dataset<ParsedTable> parsedTables, AssetNaming naming, List<InputFile> sources) {
    Dataset<ParsedTable> staged = run.keep(parsedTables);
    List<ParsedTable.Metadata> allMetadata =
        Datasets.part(staged, "metadata", ParsedTable.Metadata.class).collectAsList();
    AssetAssignments assignments = AssetAssignments.of(allMetadata, naming);
    EmptySourceCheck.blame(sources, allMetadata, assignments);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    HubCurves curves = HubCurves.of(run, staged, allMetadata, assignments, naming, today);
    LinkedPrices.check(run, assignments, naming);
    int survivors =
        assignments.assets().size() + (assignments.assets().isEmpty() ? curves.merged().size() : 0);
    if (onError == OnError.FAIL || survivors == 0) {
      onError.handle(run, assignments.errors(), survivors);
    }
    run.warnAll(allMetadata.stream().flatMap(metadata -> metadata.warnings().stream()));
    if (assignments.assets().isEmpty()) {
      run.lake().load(List.of(), curves.changes(run));
      run.refresh();
      return onError.handle(run, assignments.errors(), survivors);
    }
    Map<String, Integer> firstHours = review.firstHours(allMetadata, assignments, naming);
    run.step("Comparing with the lake", assignments.assets().size() - firstHours.size());
    AssetMerge merge =
        new AssetMerge(
            markets,
            termSettings,
            review == HistoryReview.VALUABLE,
            Set.copyOf(firstHours.keySet()),
            naming.stored(),
            curves.newest(),
            today);
    Dataset<Merged> merged =
        inputs(run, staged, assignments, naming, firstHours)
            .map(
                (MapFunction<AssetMerge.Input, Merged>)
                    each ->
                        merge.apply(requireNonNull(assignments.assets().get(each.asset())), each),
                Datasets.encoder(Merged.class));
    return commit(run, run.keep(merged), curves, assignments);
  }

  private static Dataset<AssetMerge.Input> inputs(
      Run run,
      Dataset<ParsedTable> staged,
      AssetAssignments assignments,
      AssetNaming naming,
      Map<String, Integer> firstHours) {
    Set<String> whole = new HashSet<>(assignments.assets().keySet());
    whole.removeAll(firstHours.keySet());
    int partitions = whole.isEmpty() ? run.cores() : run.tasks(whole.size());
    Column wanted = col("asset").isInCollection(assignments.assets().keySet());
    Dataset<Row> parsedTables =
        staged
            .map(
                (MapFunction<ParsedTable, Assigned>)
                    parsed -> new Assigned(assignments.assetOf(parsed.metadata()), parsed),
                Datasets.encoder(Assigned.class))
            .where(wanted)
            .repartition(partitions, col("asset"))
            .groupBy("asset")
            .agg(functions.collect_list("parsed").as("parsedTables"));
    Dataset<Row> merging = parsedTables;
    if (run.has(HourRow.class)
        && !Collections.disjoint(naming.stored().keySet(), assignments.assets().keySet())) {
      Column inWhole = whole.isEmpty() ? lit(false) : col("asset").isInCollection(whole);
      Column needed =
          firstHours.isEmpty() ? inWhole : inWhole.or(from(Collections.min(firstHours.values())));
      Dataset<AssetInputs> held =
          AssetInputs.of(
              DriverPool.of(run.read(HourRow.class).where(needed), partitions),
              whole.isEmpty()
                  ? TableSchema.of(ForwardRow.class).frame(run.spark(), List.of())
                  : CurveTables.OF_ASSETS.read(run).where(inWhole),
              partitions);
      merging =
          parsedTables.join(
              held.select(col("asset"), functions.struct(col("*")).as("held"))
                  .repartition(partitions, col("asset"))
                  .hint("merge"),
              "asset",
              "left");
    }
    List<PlacePrices.Link> links =
        assignments.assets().values().stream()
            .flatMap(
                asset ->
                    PlacePrices.links(asset.asset(), asset.market(), asset.hub(), asset.node())
                        .stream())
            .toList();
    if (!links.isEmpty()) {
      merging = merging.join(PlacePrices.of(run, links).hint("merge"), "asset", "left");
    }
    if (assignments.assets().values().stream().anyMatch(AssetRow::typicalYear)) {
      merging =
          merging.join(
              run.read(ProfileRow.class).withColumnRenamed("mwh", "profileMwh").hint("merge"),
              "asset",
              "left");
    }
    Encoder<AssetMerge.Input> encoder = Datasets.encoder(AssetMerge.Input.class);
    for (StructField part : encoder.schema().fields()) {
      if (!List.of(merging.columns()).contains(part.name())) {
        merging = merging.withColumn(part.name(), lit(null).cast(part.dataType()));
      }
    }
    return merging.as(encoder);
  }

  /**
   * A filter for the hours from this one on. It uses a literal, against which Delta can skip files.
   */
  static Column from(int epochHour) {
    return col("hour_utc").geq(functions.timestamp_seconds(lit(3600L * epochHour)));
  }

  private List<DataQualityRow> commit(
      Run run, Dataset<Merged> merged, HubCurves curves, AssetAssignments assignments) {
    List<MergeSummary> summaries =
        Datasets.part(merged, "summary", MergeSummary.class).collectAsList();
    summaries.stream()
        .filter(summary -> !summary.error().isEmpty())
        .forEach(summary -> assignments.errors().put(summary.asset(), summary.error()));
    List<AssetRow> assets =
        assignments.assets().values().stream()
            .filter(asset -> !assignments.errors().containsKey(asset.asset()))
            .toList();
    List<DataQualityRow> quality =
        new ArrayList<>(onError.handle(run, assignments.errors(), assets.size()));
    summaries.forEach(summary -> quality.addAll(summary.quality()));
    run.warnAll(
        summaries.stream()
            .flatMap(summary -> summary.warnings().stream())
            .sorted(comparing(Warning::message)));
    long hours = summaries.stream().mapToLong(MergeSummary::hours).sum();
    long forwards = summaries.stream().mapToLong(summary -> summary.forwards() + summary.balances().size()).sum();
    run.step(
        String.format(
            Locale.ROOT,
            "Storing %,d new or changed hours and %,d forwards of %s",
            hours,
            forwards,
            Spelling.counted(assets.size(), "asset")),
        (int) (hours / 25_000));
    List<String> names = assets.stream().map(AssetRow::asset).toList();
    run.lake().claim();
    // A killed load, or a rival's on a new lake, may have left rows that the merge has not read.
    boolean unread =
        !run.has(AssetRow.class)
            || !Collections.disjoint(new PendingIngest(run.lake()).assets(), names);
    run.lake()
        .load(
            names,
            Stream.concat(
                    new AssetChanges(run, markets, merged, summaries, assets, unread).all(),
                    curves.changes(run).stream())
                .toList());
    run.refresh();
    return quality;
  }
}
