package io.fairwatt.load;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.CurveTables;
import io.fairwatt.engine.Run;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourFrames;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.IntervalRow;
import io.fairwatt.lake.asset.ProfileRow;
import io.fairwatt.load.AssetMerge.MergeSummary;
import io.fairwatt.load.AssetMerge.Merged;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Turns the merged assets of a load into one change for each input table.
 *
 * @param unread whether the tables may hold rows that the merge has not read
 * @param stored is told of the changes that only this class finds
 */
record AssetChanges(
    Run run,
    Markets markets,
    Dataset<Merged> merged,
    List<MergeSummary> summaries,
    List<AssetRow> assets,
    boolean unread,
    Consumer<StoredRow> stored) {
  private static final int FILE_HOURS = 1_000_000;
  private static final int YEAR_HOURS = 8760;

  Stream<InputChange> all() {
    return Stream.of(
            hoursChange(),
            intervalsChange(),
            forwardsChange(),
            CurveTables.OF_ASSETS.balancesChange(
                summaries.stream().flatMap(summary -> summary.balances().stream()).toList(),
                superseded(),
                rewritesForwards()),
            assetsChange(),
            profilesChange())
        .flatMap(Optional::stream);
  }

  private List<ForwardRow> superseded() {
    return summaries.stream().flatMap(summary -> summary.superseded().stream()).toList();
  }

  private boolean rewritesForwards() {
    return unread
        || !run.has(HourRow.class)
        || summaries.stream().anyMatch(MergeSummary::rewritesForwards);
  }

  /** Compares the intervals with the lake's here, so that a load without any never reads those. */
  private Optional<InputChange> intervalsChange() {
    Optional<Integer> first =
        summaries.stream()
            .flatMap(summary -> Stream.ofNullable(summary.intervalsFrom()))
            .min(Integer::compare);
    if (first.isEmpty()) {
      return Optional.empty();
    }
    TableSchema<IntervalRow> table = TableSchema.of(IntervalRow.class);
    Dataset<Row> held =
        run.read(IntervalRow.class)
            .where(MergeInputs.from(first.get()))
            .where(col("asset").isInCollection(assets.stream().map(AssetRow::asset).toList()));
    Dataset<Row> changed =
        run.keep(
            table
                .stored(intervalRows())
                .join(held, table.columns().toArray(String[]::new), "left_anti"));
    String[] key = table.key().toArray(String[]::new);
    long hours = 0;
    long replaced = 0;
    for (Row asset :
        changed
            .join(held.withColumnRenamed("intervals", "before"), key, "left")
            .groupBy("asset")
            .agg(functions.count("*"), functions.count("before"))
            .collectAsList()) {
      long all = asset.getLong(1);
      long revised = asset.getLong(2);
      stored.accept(
          new StoredRow(
              asset.getString(0),
              StoredRow.Kind.INTERVALS,
              null,
              null,
              all,
              all - revised,
              revised));
      hours += all;
      replaced += revised;
    }
    return hours == 0
        ? Optional.empty()
        : Optional.of(
            new InputChange.Upsert(
                table,
                new InputChange.OnExecutors(changed.coalesce(files(hours)), hours * 16),
                List.of(),
                unread || replaced > 0));
  }

  private Dataset<IntervalRow> intervalRows() {
    Map<String, Market> marketOf =
        new HashMap<>(
            assets.stream().collect(toMap(AssetRow::asset, row -> row.in(markets).market())));
    return merged.flatMap(
        (FlatMapFunction<Merged, IntervalRow>)
            each -> {
              String asset = each.summary().asset();
              return each.intervals().stream()
                  .flatMap(part -> IntervalRow.of(asset, requireNonNull(marketOf.get(asset)), part))
                  .iterator();
            },
        Datasets.encoder(IntervalRow.class));
  }

  private int files(long hours) {
    return hours < FILE_HOURS / 10 ? 1 : Math.max(run.cores(), (int) (hours / FILE_HOURS));
  }

  private Optional<InputChange> hoursChange() {
    long hours = summaries.stream().mapToLong(MergeSummary::hours).sum();
    if (hours == 0) {
      return Optional.empty();
    }

    Dataset<Row> rows =
        atLocalHours(
            HourFrames.frame(
                Datasets.part(merged, "hours", HourFrames.AssetHours.class)
                    .coalesce(files(hours))));
    TableSchema<HourRow> table = TableSchema.of(HourRow.class);
    return Optional.of(
        new InputChange.Upsert(
            table,
            new InputChange.OnExecutors(rows, hours * table.columns().size()),
            List.of(),
            unread || summaries.stream().anyMatch(MergeSummary::rewritesHours)));
  }

  private Optional<InputChange> forwardsChange() {
    long forwards = summaries.stream().mapToLong(MergeSummary::forwards).sum();
    List<ForwardRow> superseded = CurveTables.OF_ASSETS.wholeMonths(superseded());
    if (forwards == 0 && superseded.isEmpty()) {
      return Optional.empty();
    }
    TableSchema<ForwardRow> table = TableSchema.of(ForwardRow.class);
    Dataset<Row> rows =
        table.stored(Datasets.elements(merged, "forwards", ForwardRow.class)).coalesce(1);
    return Optional.of(
        new InputChange.Upsert(
            table,
            new InputChange.OnExecutors(rows, forwards * table.columns().size()),
            superseded,
            rewritesForwards()));
  }

  private Optional<InputChange> assetsChange() {
    Map<String, AssetRow> held =
        run.rows(AssetRow.class).stream().collect(toMap(AssetRow::asset, row -> row));
    List<AssetRow> changed =
        assets.stream().filter(row -> !row.equals(held.get(row.asset()))).toList();
    changed.forEach(
        row ->
            stored.accept(
                StoredRow.ofOne(
                    row.asset(), StoredRow.Kind.DETAILS, !held.containsKey(row.asset()))));
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new InputChange.Upsert(
            TableSchema.of(AssetRow.class),
            new InputChange.OnDriver(changed),
            List.of(),
            !run.has(AssetRow.class)
                || changed.stream().anyMatch(row -> held.containsKey(row.asset()))));
  }

  private Optional<InputChange> profilesChange() {
    long profiles = summaries.stream().filter(MergeSummary::newProfile).count();
    if (profiles == 0) {
      return Optional.empty();
    }
    TableSchema<ProfileRow> table = TableSchema.of(ProfileRow.class);
    Dataset<Row> rows =
        table.stored(Datasets.part(merged, "profile", ProfileRow.class)).coalesce(1);
    return Optional.of(
        new InputChange.Upsert(
            table, new InputChange.OnExecutors(rows, profiles * YEAR_HOURS), List.of(), true));
  }

  /** In a zone such as Adelaide's, an hour starts within the hour of UTC. */
  private Dataset<Row> atLocalHours(Dataset<Row> hours) {
    Dataset<Row> moved = hours;
    for (Map.Entry<Integer, List<AssetRow>> past :
        assets.stream()
            .collect(
                groupingBy(asset -> Market.minutesPastUtcHour(asset.in(markets).market().zone())))
            .entrySet()) {
      if (past.getKey() > 0) {
        Column there =
            col("asset").isInCollection(past.getValue().stream().map(AssetRow::asset).toList());
        Column later =
            col("hour_utc").plus(functions.expr("INTERVAL " + past.getKey() + " MINUTES"));
        moved =
            moved.withColumn("hour_utc", functions.when(there, later).otherwise(col("hour_utc")));
      }
    }
    return moved;
  }
}
