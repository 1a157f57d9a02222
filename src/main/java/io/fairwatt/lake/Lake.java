package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.delta.exceptions.DeltaConcurrentModificationException;
import io.delta.tables.DeltaTable;
import io.fairwatt.model.BadInputException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A folder of Delta tables, or one that names the schema which holds them. Nothing is created in it
 * before the first write.
 */
public class Lake implements AutoCloseable {

  public static final String RUN_ID = "run_id";
  private static final int COMMIT_ATTEMPTS = 5;

  private final LazySession session;
  private final FileStore files;
  private final String root;
  private final TableStore home;
  private final Tables known;
  private final Consumer<String> notices;
  private final LoadJournal journal = new LoadJournal(this);
  private volatile Consumer<String> beforeAppend = table -> {};
  private final Map<String, List<? extends Record>> rowsByVersion = new ConcurrentHashMap<>();
  private @Nullable LakeLock lock;

  /**
   * Opens a lake, which need not exist yet, and refuses one of a newer format. With a schema, a new
   * lake keeps its tables there, and an existing one must do so already.
   */
  public Lake(
      LazySession session,
      String root,
      Optional<String> schema,
      Tables known,
      Consumer<String> notices) {
    this.known = known;
    this.session = session;
    this.root = root;
    this.notices = notices;
    files = new FileStore(session.settings());
    if (files.status(root).filter(FileStatus::isFile).isPresent()) {
      throw BadInputException.of("The lake %s is a file, not a folder.", root);
    }
    home = new LakeFormat(files, root).open(session, schema);
  }

  /** Another view of the same tables, without the lock. */
  Lake(Lake other) {
    known = other.known;
    session = other.session;
    root = other.root;
    notices = other.notices;
    files = other.files;
    home = other.home;
  }

  /** A view of this lake that keeps what is written to it in the Spark session. */
  public Lake forDryRun() {
    return new DryRunLake(this);
  }

  public boolean isDryRun() {
    return this instanceof DryRunLake;
  }

  /** The schema whose managed tables are this lake's, unless they are in its folder. */
  public Optional<String> managedSchema() {
    return home instanceof TableStore.Managed managed
        ? Optional.of(managed.schema())
        : Optional.empty();
  }

  /** Starts the session if nothing has needed it yet. */
  public SparkSession spark() {
    return session.get();
  }

  /** The session, unless nothing has needed one yet. */
  public Optional<SparkSession> startedSpark() {
    return session.ifStarted();
  }

  public FileStore files() {
    return files;
  }

  public String root() {
    return root;
  }

  public boolean exists() {
    return new LakeFormat(files, root).exists();
  }

  /** A file that describes the lake itself. */
  public String ownFile(String name) {
    return new LakeFormat(files, root).ownFile(name);
  }

  /** Whether the table has a commit. */
  public boolean has(String table) {
    return home.has(table);
  }

  /** The table's newest Delta version, or -1. */
  public long version(String table) {
    return home.version(table);
  }

  /** The names of Fairwatt's tables that the lake holds. */
  public List<String> tables() {
    return known.names().stream().filter(this::has).toList();
  }

  /** The columns of one of Fairwatt's tables. A later release's table has none here. */
  public Optional<TableSchema<?>> schema(String table) {
    return known.named(table);
  }

  /** Whether a table holds runs' results, and not inputs or the ledger. */
  public boolean holdsResults(String table) {
    return !table.equals(Ledger.TABLE) && columns(table).contains(RUN_ID);
  }

  /** The newest version of a table. */
  public Dataset<Row> read(String table) {
    return snapshot(table)
        .map(snapshot -> SnapshotFiles.frame(spark(), snapshot))
        .orElseGet(() -> home.load(spark().read().format("delta"), table));
  }

  /** Refuses an earlier version whose log entries or files are gone. */
  public Dataset<Row> read(String table, long version) {
    Optional<TableSnapshot> snapshot = wholeSnapshot(table, version);
    if (snapshot.isPresent()) {
      return SnapshotFiles.frame(spark(), snapshot.get());
    }
    DataFrameReader reader = spark().read().format("delta").option("versionAsOf", version);
    try {
      Dataset<Row> frame = SessionSettings.withOldVersions(spark(), () -> home.load(reader, table));
      if (version == version(table) || home.hasFiles(frame)) {
        return frame;
      }
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains("BEYOND_DELETED_FILE_RETENTION")) {
        throw BadInputException.of(
            "Delta refuses version %d of %s in %s, only because it was committed longer ago than the table's delta.deletedFileRetentionDuration. Raise that property, or set %s = false on the cluster.",
            version, table, root, SessionSettings.REFUSES_OLD_VERSIONS);
      }
      // Spark throws checked exceptions without declaring them.
      if (version == version(table)
          || !(e instanceof AnalysisException
              || ExceptionUtils.indexOfType(e, FileNotFoundException.class) >= 0)) {
        throw e;
      }
    }
    throw gone(table, version);
  }

  /** The newest version of a small table, see {@link #rows(TableSchema, long)}. */
  public <R extends Record> List<R> rows(TableSchema<R> schema) {
    return rows(schema, version(schema.name()));
  }

  /**
   * A version of a small table, in the order of its key. Version -1 is empty. It starts no Spark
   * unless the table needs delta-spark.
   */
  @SuppressWarnings("unchecked") // The key names the record.
  public <R extends Record> List<R> rows(TableSchema<R> schema, long version) {
    if (version < 0) {
      return List.of();
    }
    return (List<R>)
        rowsByVersion.computeIfAbsent(
            schema.type().getName() + "@" + version,
            unused ->
                wholeSnapshot(schema.name(), version)
                    .filter(table -> table.fits(schema))
                    .map(
                        table ->
                            table.read(table.files(), schema.columns()).stream().map(schema::row))
                    .orElseGet(() -> schema.collect(read(schema.name(), version)).stream())
                    .sorted(schema.order())
                    .toList());
  }

  /** The newest version as Delta Kernel reads it, or empty where the table needs delta-spark. */
  Optional<TableSnapshot> snapshot(String table) {
    return home instanceof TableStore.Folders
        ? home.snapshot(table, version(table))
        : Optional.empty();
  }

  private Optional<TableSnapshot> wholeSnapshot(String table, long version) {
    Optional<TableSnapshot> snapshot = home.snapshot(table, version);
    if (snapshot.isPresent()
        && version != version(table)
        && !snapshot.get().files().stream()
            .allMatch(file -> files.exists(file.status().getPath()))) {
      throw gone(table, version);
    }
    return snapshot;
  }

  private BadInputException gone(String table, long version) {
    return BadInputException.of(
        "The lake %s does not hold version %d of %s any more, so a run that read it cannot be replayed. VACUUM or the expiry of Delta's log has removed it. The run's stored results are whole.",
        root, version, table);
  }

  List<String> columns(String table) {
    return snapshot(table)
        .map(snapshot -> snapshot.columns().fieldNames())
        .orElseGet(() -> List.of(read(table).columns()));
  }

  /**
   * Creates the lake if need be, waits until no other run is using it, and undoes the load of one
   * that was killed.
   */
  public synchronized void claim() {
    if (lock == null) {
      Consumer<String> onWait =
          remark -> notices.accept("Waiting for another run on " + root + " to end" + remark);
      Optional<File> lockFile = files.onDisk(ownFile("lock"));
      try {
        lock =
            lockFile.isPresent()
                ? LocalLakeLock.acquire(lockFile.get(), () -> onWait.accept(""))
                : LeasedLakeLock.acquire(files, ownFile("turns"), InstantSource.system(), onWait);
      } catch (IOException e) {
        throw FileStore.failure("lock", root, e);
      }
      if (!exists()) {
        new LakeFormat(files, root).create(home, this::tables);
      }
      journal.recover(notices);
    }
    lock.requireHeld();
  }

  /** Appends rows, creating the table with these partition columns if it is new. */
  public void append(String table, Dataset<Row> rows, String... partitions) {
    claim();
    beforeAppend.accept(table);
    commit(() -> home.save(writer(table, rows, partitions).mode("append"), table));
  }

  /** Appends rows from the driver: a run's results under its id, or the ledger's without one. */
  void append(TableSchema<?> schema, List<? extends Record> rows, Optional<String> runId) {
    claim();
    beforeAppend.accept(schema.name());
    if (!tryCommit(() -> home.tryAppend(NewRows.of(schema, rows, runId), Map.of()))) {
      Dataset<Row> frame = schema.frame(spark(), rows);
      runId.ifPresentOrElse(
          id -> appendResult(schema.name(), frame, id), () -> append(schema.name(), frame));
    }
  }

  void appendResult(String table, Dataset<Row> rows, String runId) {
    append(table, rows.select(lit(runId).as(RUN_ID), col("*")), RUN_ID);
  }

  /** Removes a run's rows from a result table. Commits nothing where the log shows none. */
  void deleteRun(String table, String runId) {
    if (snapshot(table)
        .filter(
            snapshot ->
                snapshot.isPartitionedByRun() && snapshot.filesOfRuns(List.of(runId)).isEmpty())
        .isEmpty()) {
      delete(table, col(RUN_ID).equalTo(runId));
    }
  }

  void beforeAppend(Consumer<String> action) {
    beforeAppend = action;
  }

  public void delete(String table, Column condition) {
    if (has(table)) {
      commit(() -> delta(table).delete(condition));
    }
  }

  /**
   * Commits what a load has found new or different, one commit a table. Within a run, the commits
   * are undone unless the run completes.
   *
   * @param assets those that an earlier release must not value until every table has its change
   */
  public void load(Collection<String> assets, List<InputChange> changes) {
    if (changes.isEmpty() && assets.isEmpty()) {
      return;
    }
    claim();
    InputTables tables = inputTables();
    journal.around(
        assets,
        changes.stream().map(change -> change.table().name()).toList(),
        () ->
            Parallel.run(
                files,
                changes.stream().<Runnable>map(change -> () -> tables.apply(change)).toList()));
  }

  /** Lets the loads so far stand, even if their run fails later. */
  public void keepLoads() {
    journal.keep();
  }

  /**
   * Before input tables are read outside a run: waits for a load under way, or undoes a killed one.
   */
  public void awaitLoads() {
    if (journal.isOpen()) {
      claim();
    }
  }

  LoadJournal journal() {
    return journal;
  }

  InputTables inputTables() {
    return new InputTables(this, home);
  }

  DeltaTable delta(String table) {
    return home.delta(table);
  }

  @Override
  public synchronized void close() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
  }

  /** Where a table is, in a lake that keeps them in its folder. */
  public String location(String table) {
    return ((TableStore.Folders) home).location(table);
  }

  DataFrameWriter<Row> writer(String table, Dataset<Row> rows, String[] partitions) {
    DataFrameWriter<Row> writer =
        schema(table)
            .map(own -> own.commented(rows))
            .orElse(rows)
            .write()
            .format("delta")
            .option("mergeSchema", true);
    return partitions.length == 0 ? writer : writer.partitionBy(partitions);
  }

  /** Delta reports a conflict without having committed, so the write can be made again. */
  void commit(Runnable write) {
    for (int attempt = 1; ; attempt++) {
      try {
        commitOnce(write);
        return;
      } catch (DeltaConcurrentModificationException e) {
        if (attempt == COMMIT_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  void commitOnce(Runnable write) {
    tryCommit(
        () -> {
          write.run();
          return true;
        });
  }

  /** Every commit of a run passes through here. The write tells whether it has committed. */
  boolean tryCommit(BooleanSupplier write) {
    claim();
    return write.getAsBoolean();
  }
}
