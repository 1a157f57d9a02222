package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.FileDigest;
import io.fairwatt.lake.CurrencyRow;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.LoadRow;
import io.fairwatt.lake.ResultWriter;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.Warning;
import java.io.File;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** One execution of a job: what it reads is pinned, and what it stores counts only if it ends. */
public final class Run implements Output {
  /** How many rows of ordinary width a run's steps may bring to the driver. */
  private static final long DRIVER_ROWS = 500_000;

  private final Lake lake;
  private final ResultWriter writer;
  private final Progress progress;
  private final String id;
  private final Settings settings;
  private final RunFiles inputs;
  private final FileStore files;
  private final Map<String, Long> versions;
  private final RunWarnings warnings;
  private Rows written = new Rows();
  private final List<Dataset<?>> kept = new ArrayList<>();
  private final Map<String, CurrencyRow> currencies = new TreeMap<>();
  private final StepConfiguration configuration = new StepConfiguration();
  private final Optional<RunRow> replayed;
  private long rowsOnDriver;

  Run(
      String id,
      Lake lake,
      ResultWriter writer,
      Progress progress,
      Settings settings,
      Optional<RunRow> replayed) {
    this.id = id;
    this.lake = lake;
    this.writer = writer;
    this.progress = progress;
    this.settings = settings;
    inputs = new RunFiles(lake.files(), this::spark);
    files = lake.files().withInputListener(inputs::found);
    this.replayed = replayed;
    versions = new TreeMap<>(replayed.map(RunRow::versions).orElse(Map.of()));
    warnings = new RunWarnings(progress);
  }

  /** Starts Spark if need be. Only the commands whose Spark plan is their own use it. */
  public SparkSession spark() {
    SparkSession spark = lake.spark();
    configuration.applyTo(spark.conf());
    return spark;
  }

  public Lake lake() {
    return lake;
  }

  /** The run records each input file that is found through these. */
  public FileStore files() {
    return files;
  }

  /** The folder for files that the user gets. */
  public String out() {
    return settings.path("output.path");
  }

  /** How many tasks can run at once. */
  public int cores() {
    return Datasets.cores(spark());
  }

  /** How many tasks work on so many assets, nodes, files or cases. */
  public int tasks(int items) {
    return Datasets.tasks(spark(), items);
  }

  int tasks(Step step, int items) {
    return step.tasks() == null ? tasks(items) : step.tasks();
  }

  /** How many tasks share the parts of each subject. */
  int shards(Step step, int subjects, int parts) {
    // Many subjects fill the cores by themselves, and each shard repeats what the parts share.
    return tasks(step, subjects) < subjects
        ? 1
        : Shard.count(tasks(step, subjects * parts), subjects, parts);
  }

  /** Works on each of some subjects that the driver holds, such as the cases of a file. */
  public <S> StepResults forEach(Step step, List<S> subjects, Work<S> work) {
    return forEach(step, subjects, 1, SplitWork.whole(work));
  }

  /** The same for work in so many parts. */
  public <S> StepResults forEach(Step step, List<S> subjects, int parts, SplitWork<S> work) {
    begin(step, 0);
    List<S> all = List.copyOf(subjects);
    int shards = shards(step, all.size(), parts);
    int count = shards * all.size();
    return new FanOut(this, step)
        .<Long>over(
            spark().range(0, count, 1, Math.min(count, tasks(step, count)))::flatMap,
            index ->
                new FanOut.Task(
                    "",
                    new Shard((int) (index % shards), shards, parts),
                    out -> work.prepare(all.get((int) (index / shards)), out)));
  }

  /** Works on each group of records with the same value in a column. There are about so many. */
  public <T> StepResults forEachGroup(
      Step step, Dataset<T> records, String column, int groups, Work<List<T>> work) {
    begin(step, 0);
    int tasks = tasks(step, groups);
    return new FanOut(this, step)
        .<List<T>>over(
            (function, encoder) -> Datasets.byKey(records, column, tasks, function, encoder),
            group -> FanOut.Task.whole(group, work));
  }

  /** Whether an input table is there for this run. Pins its version, like {@link #read}. */
  public boolean has(Class<? extends Record> table) {
    return pin(TableSchema.of(table).name()) >= 0;
  }

  /**
   * An input table at the version that the run first saw, which the ledger records. The columns
   * that an earlier release did not write are empty.
   */
  public Dataset<Row> read(Class<? extends Record> table) {
    TableSchema<?> schema = TableSchema.of(table);
    long version = pin(schema.name());
    return version < 0
        ? schema.frame(spark(), List.of())
        : schema.withAllColumns(lake.read(schema.name(), version));
  }

  /** A small input table, whole and in the order of its key. */
  public <R extends Record> List<R> rows(Class<R> table) {
    TableSchema<R> schema = TableSchema.of(table);
    return lake.rows(schema, pin(schema.name()));
  }

  /** After this run has written to its input tables: what it reads next is their newest version. */
  public void refresh() {
    versions.clear();
  }

  /** The same for one table. The others keep their versions. */
  public void refresh(Class<? extends Record> table) {
    String name = TableSchema.of(table).name();
    versions.remove(name);
    pin(name);
  }

  /**
   * Enters the files that the run has read so far in the table {@code loads}.
   *
   * @param rows for each file, how many hours, quotes, prices or contracts it gave
   */
  public void recordLoad(Map<String, Long> rows) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    String user = spark().sql("SELECT current_user()").first().getString(0);
    List<LoadRow> loads =
        readFiles().stream()
            .map(
                digest ->
                    new LoadRow(
                        id,
                        now,
                        FileStore.local(digest.file()).map(File::getPath).orElse(digest.file()),
                        digest.checksum(),
                        digest.bytes(),
                        rows.getOrDefault(digest.file(), 0L),
                        user,
                        OnSlip.of(settings) == OnSlip.ACCEPT))
            .toList();
    if (!loads.isEmpty()) {
      lake.load(
          List.of(),
          List.of(
              new InputChange.Upsert(
                  TableSchema.of(LoadRow.class),
                  new InputChange.OnDriver(loads),
                  List.of(),
                  false)));
    }
  }

  private List<FileDigest> readFiles() {
    List<FileDigest> digests = inputs.readNew();
    warnAll(digests.stream().flatMap(digest -> digest.warning().stream()));
    return digests;
  }

  String inputFiles() {
    return inputs.recorded();
  }

  /** Whether the run reads an earlier run's versions. */
  public boolean isReplay() {
    return replayed.isPresent();
  }

  public Optional<RunRow> replayed() {
    return replayed;
  }

  /** Waits for the lake's lock, and tells whether there is a lake yet. */
  public boolean claimIfPresent() {
    boolean present = lake.exists();
    if (present) {
      lake.claim();
    }
    return present;
  }

  /** The rows wait for the run's end, so that each table takes one commit. */
  @Override
  public void write(Record row) {
    written.add(row);
  }

  /** Whether the driver has room for so many more rows, which it then counts. */
  boolean reserveOnDriver(long rows) {
    boolean fits = rowsOnDriver + rows <= DRIVER_ROWS;
    rowsOnDriver += fits ? rows : 0;
    return fits;
  }

  void writeFromExecutors(Class<? extends Record> table, Dataset<Row> rows) {
    writer.store(table, rows);
  }

  /** Tells the run's readers the currency of an asset, a market or the portfolio, if it has one. */
  public void paysIn(String name, @Nullable String currency) {
    if (currency != null) {
      currencies.put(name, new CurrencyRow(name, currency));
    }
  }

  /** Stores the rows that wait on the driver, and waits until every write is committed. */
  public void flush() {
    writer.store(written);
    written = new Rows();
    writer.await();
  }

  void finish() {
    readFiles();
    step(Runner.isDryRun(settings) ? "Gathering the results" : "Writing to the lake");
    writeAll(currencies.values());
    flush();
  }

  /** Keeps a Dataset on the executors' disks until the run ends, so that it is computed once. */
  public <T> Dataset<T> keep(Dataset<T> dataset) {
    kept.add(dataset);
    return dataset.persist(StorageLevel.DISK_ONLY());
  }

  /** Tells the user what the run is doing, and names the Spark jobs that follow. */
  public void step(String what) {
    step(what, 0);
  }

  /** A step that works on the hours of so many assets. */
  public void step(String what, int assets) {
    progress.step(what);
    configuration.begin(what, assets);
    lake.startedSpark().ifPresent(spark -> configuration.applyTo(spark.conf()));
  }

  void begin(Step step, int assets) {
    if (!step.name().isEmpty()) {
      step(step.name(), assets);
    }
  }

  void end() {
    kept.forEach(Dataset::unpersist);
    lake.startedSpark().ifPresent(spark -> configuration.restore(spark.conf()));
  }

  /** Shows a warning now, and keeps it for the report. */
  @Override
  public void warn(Warning warning) {
    warnings.add(warning);
  }

  /** The same for warnings about many assets or files, of which each kind becomes one. */
  public void warnAll(Stream<Warning> many) {
    RunWarnings.grouped(many.toList()).forEach(this::warn);
  }

  List<Warning> warnings() {
    return warnings.all();
  }

  String versions() {
    return versions.entrySet().stream().map(Object::toString).collect(joining(","));
  }

  private long pin(String table) {
    claimIfPresent();
    // What a replayed run did not read, it must not find now.
    return versions.computeIfAbsent(table, name -> isReplay() ? -1 : lake.version(name));
  }
}
