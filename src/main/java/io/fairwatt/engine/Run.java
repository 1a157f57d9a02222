package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import io.fairwatt.lake.CurrencyRow;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.ResultWriter;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** One execution of a job: what it reads is pinned, and what it stores counts only if it ends. */
public final class Run {
  private static final int MOST_SHOWN = 50;
  private static final int MOST_KEPT = 1000;
  private static final int MANY_ASSETS = 30;
  private static final String WHOLE_STAGE = "spark.sql.codegen.wholeStage";

  private final Lake lake;
  private final ResultWriter writer;
  private final Progress progress;
  private final String out;
  private final Map<String, Long> versions;
  private final Set<String> warnings = new LinkedHashSet<>();

  private final List<Dataset<?>> kept = new ArrayList<>();
  private final Map<String, CurrencyRow> currencies = new TreeMap<>();
  private final JobNames jobNames;
  private final boolean choosesCompiling;
  private final Optional<RunRow> replayed;
  private int unshownWarnings;

  Run(Lake lake, ResultWriter writer, Progress progress, String out, Optional<RunRow> replayed) {
    this.lake = lake;
    this.writer = writer;
    this.progress = progress;
    this.out = out;
    this.replayed = replayed;
    versions = new TreeMap<>(replayed.map(RunRow::versions).orElse(Map.of()));
    jobNames = new JobNames(lake.spark().conf());
    choosesCompiling = lake.spark().conf().getAll().contains("spark.fairwatt.embedded");
  }

  public SparkSession spark() {
    return lake.spark();
  }

  public Lake lake() {
    return lake;
  }

  public FileStore files() {
    return lake.files();
  }

  /** The folder for files that the user gets. */
  public String out() {
    return out;
  }

  /** How many tasks can run at once, as far as the session tells. */
  public int cores() {
    return Integer.parseInt(
        spark()
            .conf()
            .get(
                "spark.default.parallelism",
                spark().conf().get("spark.sql.shuffle.partitions").replace("auto", "200")));
  }

  /** Whether an input table is there for this run. Pins its version, like {@link #read}. */
  public boolean has(Class<? extends Record> table) {
    return pin(TableSchema.of(table).name()) >= 0;
  }

  /** An input table at the version that the run first saw, which the ledger records. */
  public Dataset<Row> read(Class<? extends Record> table) {
    TableSchema<?> schema = TableSchema.of(table);
    long version = pin(schema.name());
    return version < 0 ? schema.frame(spark(), List.of()) : lake.read(schema.name(), version);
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

  /** Whether the run reads an earlier run's versions. */
  public boolean isReplay() {
    return replayed.isPresent();
  }

  public Optional<RunRow> replayed() {
    return replayed;
  }

  /** Waits for this run's turn on the lake, and tells whether there is one yet. */
  public boolean claimIfPresent() {
    boolean present = lake.exists();
    if (present) {
      lake.claim();
    }
    return present;
  }

  public void store(Rows rows) {
    writer.store(rows);
  }

  /** Tells the run's readers the currency of an asset, a market or the portfolio, if it has one. */
  public void paysIn(String name, @Nullable String currency) {
    if (currency != null) {
      currencies.put(name, new CurrencyRow(name, currency));
    }
  }

  void storeCurrencies() {
    store(new Rows().addAll(currencies.values()));
  }

  /** Stores bundles, see {@link Rows}. */
  public void store(Dataset<? extends Record> bundles) {
    store(new Rows(), List.of(bundles));
  }

  /** Stores all of these together, so that small results take one commit a table. */
  public void store(Rows rows, List<Dataset<? extends Record>> bundles) {
    writer.store(rows, bundles);
  }

  /** Keeps a Dataset on the executors' disks until the run ends, so that it is computed once. */
  public <T> Dataset<T> keep(Dataset<T> dataset) {
    kept.add(dataset);
    return dataset.persist(StorageLevel.DISK_ONLY());
  }

  /** Tells the user what the run is doing, and names the Spark jobs that follow. */
  public void step(String what) {
    progress.step(what);
    jobNames.set("Fairwatt: " + what);
    compileStages(false);
  }

  /** A step that works on the hours of so many assets. */
  public void step(String what, int assets) {
    step(what);
    compileStages(assets >= MANY_ASSETS);
  }

  /**
   * Compiling whole stages pays on many rows only. The embedded session leaves that choice to us.
   */
  private void compileStages(boolean large) {
    if (choosesCompiling) {
      spark().conf().set(WHOLE_STAGE, large);
    }
  }

  void end() {
    kept.forEach(Dataset::unpersist);
    jobNames.restore();
    compileStages(false);
  }

  /** Shows a warning now, and keeps it for the report. */
  public void warn(String warning) {
    if (warnings.size() == MOST_KEPT) {
      unshownWarnings++;
    } else if (warnings.add(warning) && warnings.size() <= MOST_SHOWN + 1) {
      progress.warn(
          warnings.size() <= MOST_SHOWN
              ? warning
              : "There are more warnings. The report and the table runs list them.");
    }
  }

  /** The same for warnings about many assets or files, of which each kind becomes one. */
  public void warnAll(Stream<String> many) {
    WarningKinds.grouped(many.toList()).forEach(this::warn);
  }

  String warnings() {
    return warnings.stream().map(warning -> warning.replace('\n', ' ')).collect(joining("\n"))
        + (unshownWarnings == 0
            ? ""
            : "\n" + unshownWarnings + " more warnings are not listed here; see the tables.");
  }

  String versions() {
    return versions.entrySet().stream().map(Object::toString).collect(joining(","));
  }

  private long pin(String table) {
    claimIfPresent();
    return versions.computeIfAbsent(table, lake::version);
  }
}
