package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;

/**
 * Writes a run's result tables side by side. Small results pass through the driver, which is
 * fastest and lets the report use them at once; large ones never reach it.
 */
public final class ResultWriter implements AutoCloseable {
  /** In rows of ordinary width. */
  private static final long DRIVER_LIMIT = 250_000;

  private static final int VALUES_PER_ROW = 16;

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

  /** Stores rows and Datasets of bundles. Each is evaluated once, before anything is written. */
  public void store(Rows rows, List<Dataset<? extends Record>> bundles) {
    bundles.forEach(bundle -> bundle.persist(StorageLevel.DISK_ONLY()));
    try {
      Rows small = new Rows().addAll(rows);
      List<Runnable> large = new ArrayList<>();
      for (Dataset<? extends Record> bundle : bundles) {
        Map<String, Class<? extends Record>> tables =
            Rows.tablesOf(bundle.encoder().clsTag().runtimeClass());
        Map<String, Long> sizes = sizes(bundle, tables);
        if (sizes.values().stream().mapToLong(Long::longValue).sum() <= DRIVER_LIMIT) {
          bundle.collectAsList().forEach(small::addBundle);
        } else {
          sizes
              .keySet()
              .forEach(
                  component ->
                      large.add(
                          () ->
                              writeFrom(bundle, component, requireNonNull(tables.get(component)))));
        }
      }
      store(small);
      large.forEach(Runnable::run);
      if (!large.isEmpty()) {
        await();
      }
    } finally {
      bundles.forEach(Dataset::unpersist);
    }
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

  private <R extends Record> void writeFrom(Dataset<?> bundles, String component, Class<R> table) {
    store(table, TableSchema.of(table).stored(Datasets.elements(bundles, component, table)));
  }

  /** The size of each component that has rows, with long arrays counted as several. */
  private static Map<String, Long> sizes(
      Dataset<?> bundles, Map<String, Class<? extends Record>> tables) {
    List<Column> counts = new ArrayList<>();
    tables.forEach(
        (component, table) -> {
          Column count = functions.size(col(component));
          for (String array : TableSchema.of(table).arrayFields()) {
            count =
                count.plus(
                    functions
                        .size(functions.flatten(col(component + "." + array)))
                        .divide(VALUES_PER_ROW));
          }
          counts.add(count.cast("long").as(component));
        });
    Map<String, Long> sizes = new TreeMap<>();
    for (Row row : bundles.select(counts.toArray(Column[]::new)).collectAsList()) {
      tables
          .keySet()
          .forEach(component -> sizes.merge(component, row.<Long>getAs(component), Long::sum));
    }
    sizes.values().removeIf(size -> size == 0);
    return sizes;
  }
}
