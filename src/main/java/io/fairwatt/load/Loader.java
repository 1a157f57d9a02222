package io.fairwatt.load;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.engine.OnError;
import io.fairwatt.engine.OnSlip;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.PendingIngest;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.load.AssetMerge.MergeSummary;
import io.fairwatt.load.AssetMerge.Merged;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Markets;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;

/** Merges parsed tables into the lake. Nothing is written until every asset has been checked. */
record Loader(
    Markets markets,
    TermSettings termSettings,
    OnError onError,
    OnSlip onSlip,
    HistoryReview review)
    implements Serializable {

  /**
   * What a load did.
   *
   * @param quality of the assets that were loaded, with the rows of those left out
   * @param rowsByFile how many hours and quotes each file gave
   */
  record Outcome(
      List<DataQualityRow> quality, List<StoredRow> stored, Map<String, Long> rowsByFile) {}

  Outcome load(
      Run run, Dataset<ParsedTable> parsedTables, AssetNaming naming, List<InputFile> sources) {
    Dataset<ParsedTable> staged = run.keep(parsedTables);
    List<ParsedTable.Metadata> allMetadata =
        Datasets.part(staged, "metadata", ParsedTable.Metadata.class).collectAsList();
    AssetAssignments assignments = AssetAssignments.of(allMetadata, naming);
    EmptySourceCheck.blame(sources, allMetadata, assignments);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    HubCurves curves = HubCurves.of(run, staged, allMetadata, assignments, naming, today, onSlip);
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
      return new Outcome(
          onError.handle(run, assignments.errors(), survivors),
          curves.storedRows(),
          rowsByFile(allMetadata));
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
            today,
            onSlip);
    Dataset<Merged> merged =
        MergeInputs.of(run, staged, assignments, naming, firstHours)
            .map(
                (MapFunction<AssetMerge.Input, Merged>)
                    each ->
                        merge.apply(requireNonNull(assignments.assets().get(each.asset())), each),
                Datasets.encoder(Merged.class));
    return commit(run, run.keep(merged), curves, assignments, allMetadata);
  }

  private static Map<String, Long> rowsByFile(List<ParsedTable.Metadata> allMetadata) {
    return allMetadata.stream()
        .collect(
            groupingBy(
                metadata -> metadata.table().file(),
                Collectors.summingLong(metadata -> metadata.hours() + metadata.quotes())));
  }

  private Outcome commit(
      Run run,
      Dataset<Merged> merged,
      HubCurves curves,
      AssetAssignments assignments,
      List<ParsedTable.Metadata> allMetadata) {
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
    long forwards =
        summaries.stream()
            .mapToLong(summary -> summary.forwards() + summary.balances().size())
            .sum();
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
    Set<String> pending = new PendingIngest(run.lake()).assets();
    // An earlier release's killed load, or a rival's on a new lake, may have left unread rows.
    boolean unread = !run.has(AssetRow.class) || !Collections.disjoint(pending, names);
    // Only an asset's own files make good what such a killed load left half done.
    allMetadata.stream()
        .filter(metadata -> metadata.hours() + metadata.quotes() > 0)
        .forEach(metadata -> pending.remove(assignments.assetOf(metadata)));
    List<StoredRow> stored = new ArrayList<>(curves.storedRows());
    summaries.forEach(summary -> stored.addAll(summary.stored()));
    AssetChanges changes =
        new AssetChanges(run, markets, merged, summaries, assets, unread, stored::add);
    run.lake()
        .load(
            names.stream().filter(name -> !pending.contains(name)).toList(),
            Stream.concat(changes.all(), curves.changes(run).stream()).toList());
    run.refresh();
    return new Outcome(quality, stored, rowsByFile(allMetadata));
  }
}
