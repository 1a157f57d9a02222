package io.fairwatt.load;

import org.apache.spark.sql.functions;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.market.Markets;
import io.fairwatt.lake.asset.HourFrames;
import io.fairwatt.lake.asset.ProfileRow;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Column;
import io.fairwatt.lake.InputChange;
import io.fairwatt.engine.CurveTables;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.model.market.Market;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import java.util.HashMap;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.engine.Run;
import java.util.Optional;
import java.util.List;
import org.apache.spark.sql.Dataset;
import io.fairwatt.lake.asset.IntervalRow;
import io.fairwatt.lake.asset.HourRow;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import io.fairwatt.load.AssetMerge.MergeSummary;
import io.fairwatt.load.AssetMerge.Merged;

/**
 * Turns the merged assets of a load into one change for each input table.
 *
 * @param unread whether the tables may hold rows that the merge has not read
 */
record AssetChanges(
    Run run,
    Markets markets,
    Dataset<Merged> merged,
    List<MergeSummary> summaries,
    List<AssetRow> assets,
    boolean unread) {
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
    Dataset<Row> stored =
        run.read(IntervalRow.class)
            .where(Loader.from(first.get()))
            .where(col("asset").isInCollection(assets.stream().map(AssetRow::asset).toList()));
    Dataset<Row> changed =
        run.keep(
            table
                .stored(intervalRows())
                .join(stored, table.columns().toArray(String[]::new), "left_anti"));
    long hours = changed.count();
    return hours == 0
        ? Optional.empty()
        : Optional.of(
            new InputChange.Upsert(
                table,
                new InputChange.OnExecutors(changed.coalesce(files(hours)), hours * 16),
                List.of(),
                unread || !stored.isEmpty()));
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
                Datasets.part(merged, "hours", HourFrames.AssetHours.class).coalesce(files(hours))));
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
            superseded, rewritesForwards()));
  }

  private Optional<InputChange> assetsChange() {
    Map<String, AssetRow> stored =
        run.rows(AssetRow.class).stream().collect(toMap(AssetRow::asset, row -> row));
    List<AssetRow> changed =
        assets.stream().filter(row -> !row.equals(stored.get(row.asset()))).toList();
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new InputChange.Upsert(
            TableSchema.of(AssetRow.class),
            new InputChange.OnDriver(changed),
            List.of(),
            !run.has(AssetRow.class)
                || changed.stream().anyMatch(row -> stored.containsKey(row.asset()))));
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
