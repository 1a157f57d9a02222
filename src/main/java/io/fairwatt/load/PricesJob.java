package io.fairwatt.load;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;

import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.prices.PriceFile;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.prices.PriceTable;
import io.fairwatt.files.table.ColumnarTables;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Sql;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.prices.NodeMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Market;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;

/** Loads price files in one commit, which rewrites only the months that they change. */
public final class PricesJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Loads market operators' nodal price files.",
          PricesJob::new,
          List.of(PriceLoadRow.class, PriceCoverageRow.class),
          "inputs");

  private static final TableSchema<NodeMonth> TABLE = TableSchema.of(NodeMonth.class);

  /**
   * A partition of the table, and what the load does to it.
   *
   * @param values the length of its price arrays together, gaps included
   */
  record PartitionChange(
      String market,
      String run,
      String month,
      long prices,
      long added,
      long revised,
      long values) {}

  private final List<String> inputs;
  private final ReadOptions readOptions;
  private final PriceOptions options;
  private final TermSettings termSettings;

  public PricesJob(Settings settings) {

    inputs = settings.paths("inputs");
    if (inputs.isEmpty()) {
      throw new BadInputException("Name the price files or folders to load: ingest-prices PATH...");
    }
    readOptions = IngestSettings.readOptions(settings).withoutRowLimit();
    options = PriceSettings.of(settings);
    termSettings = TermSettings.of(settings);
  }

  @Override
  public void run(Run run) {
    TableFiles tables = new TableFiles(run.files(), readOptions);
    List<String> files = tables.expand(inputs);
    run.step("Reading " + Spelling.counted(files.size(), "file"));
    Map<String, Market> markets =
        PriceOptions.known(options.markets())
            .collect(Collectors.toMap(Market::name, market -> market, (first, later) -> first));
    int tasks = Math.max(run.cores(), run.tasks(files.size()));
    Dataset<MonthFragments> read = monthFragments(run, tables, files, tasks);
    // Where the lake holds prices, the merge with them joins the new days too.
    boolean isMerged = !run.lake().has(TABLE.name());
    Dataset<MonthFragments> loaded =
        (isMerged ? MonthMerge.merge(read, markets, tasks) : read)
            .persist(StorageLevel.DISK_ONLY());
    Dataset<MonthFragments> merged = loaded;
    try {
      List<PartitionChange> changes = changes(loaded);
      run.step("Merging with the lake");
      // Holds a local lake from before the read, so that two loads cannot lose each other's days.
      run.lake().claim();
      if (run.lake().has(TABLE.name())) {
        Dataset<MonthFragments> held =
            TABLE
                .typed(run.lake().read(TABLE.name()).where(partitions(changes)))
                .mapPartitions(
                    (MapPartitionsFunction<NodeMonth, MonthFragments>)
                        months -> Datasets.map(months, MonthMerge::ofStored),
                    MonthMerge.encoder());
        merged =
            MonthMerge.merge(loaded.union(held), markets, tasks).persist(StorageLevel.DISK_ONLY());
        changes = changes(merged);
      }
      write(
          run,
          merged,
          markets,
          changes.stream().filter(change -> change.added() + change.revised() > 0).toList());
      PriceFindings.summarise(run, loaded, changes);
      PriceFindings.warnOfDoubts(run, loaded);
      PriceFindings.warnOfClosingZeros(run, merged);
      run.recordLoad(PriceFindings.byFile(isMerged ? loaded : merged, files));
      changes.forEach(
          change ->
              run.paysIn(
                  change.market(),
                  Objects.requireNonNull(markets.get(change.market())).currency()));
      IngestJob.followPrices(
          run,
          options.markets(),
          termSettings,
          changes.stream().map(PartitionChange::market).collect(Collectors.toSet()));
    } finally {
      loaded.unpersist();
      merged.unpersist();
    }
  }

  @Override
  public Report report(Results results) {
    return PricesReport.of(results);
  }

  private Dataset<MonthFragments> monthFragments(
      Run run, TableFiles tables, List<String> files, int tasks) {
    PriceOptions given = options;
    Map<Boolean, List<String>> columnar =
        files.stream().collect(Collectors.partitioningBy(tables::isColumnar));
    Dataset<MonthFragments> monthFragments =
        Datasets.spread(
                run.spark(),
                columnar.getOrDefault(false, List.of()),
                tasks,
                file -> List.of(file).iterator(),
                Encoders.STRING())
            .mapPartitions(
                (MapPartitionsFunction<String, MonthFragments>)
                    names -> MonthMerge.bundled(Datasets.drain(batches(tables, given, names))),
                MonthMerge.encoder());
    for (String location : columnar.getOrDefault(true, List.of())) {
      Dataset<Row> frame = ColumnarTables.load(run.spark(), run.files(), location);
      monthFragments =
          monthFragments.union(
              ColumnarTables.read(
                  frame,
                  location,
                  PriceTable.nodeColumn(given, frame.columns()),
                  readOptions,
                  reader -> {
                    List<MonthFragments> rows = new ArrayList<>();
                    MonthMerge.bundled(Datasets.drain(new PriceTable(reader, given)::next))
                        .forEachRemaining(rows::add);
                    return rows;
                  },
                  MonthMerge.encoder()));
    }
    return monthFragments;
  }

  /** The batches of one file after another, and then an empty one. */
  private static Supplier<List<NodeDay>> batches(
      TableFiles tables, PriceOptions options, Iterator<String> files) {
    return new Supplier<>() {
      private Supplier<List<NodeDay>> file = List::of;

      @Override
      public List<NodeDay> get() {
        List<NodeDay> batch = file.get();
        while (batch.isEmpty() && files.hasNext()) {
          file = new PriceFile(tables, options, files.next())::next;
          batch = file.get();
        }
        return batch;
      }
    };
  }

  private static List<PartitionChange> changes(Dataset<MonthFragments> months) {
    List<PartitionChange> changes =
        months
            .groupBy("market", "run", "month")
            .agg(
                sum("prices"),
                sum("added"),
                sum("revised"),
                sum(
                    functions.size(
                        col("fragments").getItem(0).getField("prices").getField("prices"))))
            .collectAsList()
            .stream()
            .map(
                row ->
                    new PartitionChange(
                        row.getString(0),
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6)))
            .toList();
    if (changes.isEmpty()) {
      throw new BadInputException("The tables to load hold no prices.");
    }
    return changes;
  }

  private static String partitions(List<PartitionChange> changes) {
    return changes.stream()
        .collect(Collectors.groupingBy(change -> List.of(change.market(), change.run())))
        .values()
        .stream()
        .map(
            months ->
                String.format(
                    Locale.ROOT,
                    "(market = %s AND run = %s AND month IN (%s))",
                    Sql.text(months.get(0).market()),
                    Sql.text(months.get(0).run()),
                    months.stream()
                        .map(change -> "DATE'" + change.month() + "-01'")
                        .collect(Collectors.joining(", "))))
        .collect(Collectors.joining(" OR "));
  }

  private static void write(
      Run run,
      Dataset<MonthFragments> merged,
      Map<String, Market> markets,
      List<PartitionChange> changed) {
    if (!changed.isEmpty()) {
      run.step("Writing " + Spelling.counted(changed.size(), "month"));
      Dataset<Row> rows =
          TABLE.stored(
              merged.map(
                  (MapFunction<MonthFragments, NodeMonth>)
                      ofMonth -> MonthMerge.month(ofMonth, markets),
                  Datasets.encoder(NodeMonth.class)));

      long values = changed.stream().mapToLong(PartitionChange::values).sum();
      run.lake()
          .load(
              List.of(),
              List.of(
                  new InputChange.Replace(
                      TABLE,
                      new InputChange.OnExecutors(rows.where(partitions(changed)), values),
                      partitions(changed),
                      List.of("market", "run", "month"))));
    }
  }
}
