package io.fairwatt.lake;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Writes a run's result tables in parallel. Rows that come from the driver stay in memory for the
 * report.
 */
public final class ResultWriter implements AutoCloseable {

  private final Lake lake;
  private final String runId;
  private final boolean retry;
  private final ExecutorService pool;
  private final Map<Class<? extends Record>, CompletableFuture<Void>> writes =
      new LinkedHashMap<>();
  private final Rows kept = new Rows();
  private final Set<Class<? extends Record>> notKept = new HashSet<>();

  /** With {@code retry}, first removes what an earlier attempt under this id left in a table. */
  public ResultWriter(Lake lake, String runId, boolean retry) {
    this.lake = lake;
    this.runId = runId;
    this.retry = retry;
    pool = Parallel.pool(lake.files(), 4);
  }

  public void store(Rows rows) {
    kept.addAll(rows);
    for (Class<? extends Record> table : rows.tables()) {
      List<? extends Record> list = rows.of(table);
      write(table, () -> lake.append(TableSchema.of(table), list, Optional.of(runId)));
    }
  }

  /**
   * Has the executors write a large result, in the background: keep what it is made from until
   * {@link #await} returns.
   *
   * @param storedRows with the columns of {@link TableSchema#storedEncoder}
   */
  public void store(Class<? extends Record> table, Dataset<Row> storedRows) {
    notKept.add(table);
    write(table, () -> lake.appendResult(TableSchema.of(table).name(), storedRows, runId));
  }

  /** Waits for every write, and throws the first failure. */
  public void await() {
    Parallel.await(writes.values());
  }

  public List<Class<? extends Record>> tables() {
    return List.copyOf(writes.keySet());
  }

  /** The tables of which every row is still in memory. */
  public Rows kept() {
    Rows whole = new Rows();
    kept.tables().stream()
        .filter(table -> !notKept.contains(table))
        .forEach(table -> whole.addAll(kept.of(table)));
    return whole;
  }

  /** Lets writes end before the lake's lock goes, even those of a failed run. */
  @Override
  public void close() {
    writes.values().forEach(write -> write.exceptionally(failure -> null).join());
    pool.shutdown();
  }

  private void write(Class<? extends Record> table, Runnable append) {
    String name = TableSchema.of(table).name();
    boolean clear = retry && !writes.containsKey(table);
    Runnable write =
        () -> {
          if (clear) {
            lake.deleteRun(name, runId);
          }
          append.run();
        };
    writes.put(
        table,
        writes
            .getOrDefault(table, CompletableFuture.completedFuture(null))
            .thenRunAsync(write, pool));
  }
}
