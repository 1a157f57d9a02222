package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;

import io.delta.exceptions.DeltaConcurrentModificationException;
import io.delta.tables.DeltaTable;
import io.fairwatt.model.BadInputException;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A folder of Delta tables. Nothing is created in it before the first write. */
public final class Lake implements AutoCloseable {
  /** The newest layout that this release reads, and the one it writes. */
  public static final int FORMAT = 1;

  public static final String RUN_ID = "run_id";
  private static final int COMMIT_ATTEMPTS = 5;

  private final SparkSession spark;
  private final FileStore files;
  private final String root;
  private final Consumer<String> notices;
  private final Set<String> written = ConcurrentHashMap.newKeySet();
  private @Nullable LakeLock lock;
  private boolean claimed;

  /** Opens a lake, which need not exist yet, and refuses one of a newer format. */
  public Lake(SparkSession spark, String root, Consumer<String> notices) {
    this.spark = spark;
    this.root = root;
    this.notices = notices;
    files = FileStore.of(spark);
    if (files.status(root).filter(FileStatus::isFile).isPresent()) {
      throw BadInputException.of("The lake %s is a file, not a folder.", root);
    }
    if (exists()) {
      String format = files.readText(ownFile("format")).strip();
      if (!format.matches("\\d{1,6}") || Integer.parseInt(format) > FORMAT) {
        throw BadInputException.of(
            "The lake %s has format %s, and this Fairwatt reads formats up to %d. Use a newer release.",
            root, format, FORMAT);
      }
    }
  }

  public SparkSession spark() {
    return spark;
  }

  public FileStore files() {
    return files;
  }

  public String root() {
    return root;
  }

  public boolean exists() {
    return files.exists(ownFile("format"));
  }

  /** A file that describes the lake itself. */
  public String ownFile(String name) {
    return FileStore.child(root, "_fairwatt/" + name);
  }

  /** Whether the table has a commit. A killed first write leaves a folder without one. */
  public boolean has(String table) {
    return version(table) >= 0;
  }

  /** The table's newest Delta version, or -1. */
  public long version(String table) {
    return log(table).newest();
  }

  public Dataset<Row> read(String table) {
    return spark.read().format("delta").load(location(table));
  }

  public Dataset<Row> read(String table, long version) {
    if (!log(table).holds(version)) {
      throw BadInputException.of(
          "The lake %s does not hold version %d of %s any more, so a run that read it cannot be replayed. Delta keeps old versions for delta.logRetentionDuration, 30 days by default.",
          root, version, table);
    }
    return spark.read().format("delta").option("versionAsOf", version).load(location(table));
  }

  /** Creates the lake if need be and, where it is local, waits until no other run is using it. */
  public synchronized void claim() {
    if (claimed) {
      return;
    }
    Optional<File> lockFile = FileStore.local(ownFile("lock"));
    try {
      if (lockFile.isPresent()) {
        lock =
            LakeLock.acquire(
                lockFile.get(),
                () -> notices.accept("Waiting for another run on " + root + " to end"));
      }
    } catch (IOException e) {
      throw FileStore.failure("lock", root, e);
    }
    if (!exists()) {
      files.writeText(ownFile("format"), FORMAT + "\n");
    }
    claimed = true;
  }

  /** Appends rows, creating the table with these partition columns if it is new. */
  public void append(String table, Dataset<Row> rows, String... partitions) {
    commit(table, () -> writer(rows, partitions).mode("append").save(location(table)));
  }

  /**
   * Inserts the rows and updates those with the same key. Commits nothing where all are there
   * already. The frame is evaluated more than once, so persist one that is dear.
   *
   * @param scope a condition on the table's columns that holds for every row, to skip other files
   * @return how many rows were new or different, or -1 where the table itself is new
   */
  public long upsert(TableSchema<?> schema, Dataset<Row> rows, Column scope, String... partitions) {
    claim();
    String table = schema.name();
    if (!has(table)) {
      commit(table, () -> writer(rows, partitions).mode("errorifexists").save(location(table)));
      return -1;
    }
    Dataset<Row> present = read(table).where(scope).as("t");
    Column sameKey = same(schema.key());
    Dataset<Row> changed =
        rows.as("s").join(present, same(schema.columns()), "left_anti").persist();
    try {
      long count = changed.count();
      if (count > 0) {
        commit(
            table,
            () ->
                DeltaTable.forPath(spark, location(table))
                    .as("t")
                    .merge(changed.as("s"), sameKey)
                    .whenMatched()
                    .updateAll()
                    .whenNotMatched()
                    .insertAll()
                    .execute());
      }
      return count;
    } finally {
      changed.unpersist();
    }
  }

  /**
   * Replaces the rows that meet a condition on the partition columns, in one commit. A conflict is
   * not retried, because that would overwrite the other writer's rows unread.
   */
  public void replace(String table, Dataset<Row> rows, Column condition, String... partitions) {
    beginWrite(table);
    writer(rows, partitions)
        .mode("overwrite")
        .option("replaceWhere", condition.expr().sql())
        .save(location(table));
  }

  public void delete(String table, Column condition) {
    if (has(table)) {
      commit(table, () -> DeltaTable.forPath(spark, location(table)).delete(condition));
    }
  }

  /** Deletes the rows that have the keys of these. */
  public void deleteKeys(TableSchema<?> schema, Dataset<Row> rows) {
    commit(
        schema.name(),
        () ->
            DeltaTable.forPath(spark, location(schema.name()))
                .as("t")
                .merge(rows.as("s"), same(schema.key()))
                .whenMatched()
                .delete()
                .execute());
  }

  /** Whether this instance has written, or begun to. */
  public boolean isTouched() {
    return !written.isEmpty();
  }

  @Override
  public synchronized void close() {
    if (lock != null) {
      lock.close();
      lock = null;
    }
    claimed = false;
  }

  public String location(String table) {
    return FileStore.path(FileStore.child(root, table)).toString();
  }

  private CommitLog log(String table) {
    return CommitLog.of(files, FileStore.child(root, table));
  }

  private void beginWrite(String table) {
    claim();
    written.add(table);
  }

  private static Column same(List<String> columns) {
    return columns.stream()
        .map(name -> col("t." + name).eqNullSafe(col("s." + name)))
        .reduce(Column::and)
        .orElseThrow();
  }

  private static DataFrameWriter<Row> writer(Dataset<Row> rows, String[] partitions) {
    DataFrameWriter<Row> writer = rows.write().format("delta").option("mergeSchema", true);
    return partitions.length == 0 ? writer : writer.partitionBy(partitions);
  }

  /** Delta reports a conflict without having committed, so the write can be made again. */
  private void commit(String table, Runnable write) {
    beginWrite(table);
    for (int attempt = 1; ; attempt++) {
      try {
        write.run();
        return;
      } catch (DeltaConcurrentModificationException e) {
        if (attempt == COMMIT_ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
