package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * Writes a run's result tables side by side. Small results pass through the driver, which is
 * fastest and lets the report use them at once; large ones never reach it.
 */
public final class ResultWriter implements AutoCloseable {
  /** In rows of ordinary width. */
  private static final long DRIVER_LIMIT = 250_000;

  private static final long CHUNK = 20_000;
  private static final int VALUES_PER_ROW = 16;
  private static final StructType CHUNKS =
      new StructType()
          .add("table", DataTypes.StringType)
          .add("size", DataTypes.LongType)
          .add("rows", DataTypes.BinaryType);

  private final Lake lake;
  private final String runId;
  private final boolean retry;
  private final ExecutorService pool = Executors.newFixedThreadPool(4);
  private final Map<Class<? extends Record>, CompletableFuture<Void>> writes =
      new LinkedHashMap<>();
  private final Rows kept = new Rows();
  private final Set<Class<? extends Record>> notKept = new HashSet<>();

  /** With {@code retry}, first removes what an earlier attempt under this id left in a table. */
  public ResultWriter(Lake lake, String runId, boolean retry) {
    this.lake = lake;
    this.runId = runId;
    this.retry = retry;
  }

  public void store(Rows rows) {
    kept.addAll(rows);
    for (Class<? extends Record> table : rows.tables()) {
      List<? extends Record> list = rows.of(table);
      write(table, () -> TableSchema.of(table).frame(lake.spark(), list));
    }
  }

  /** Evaluates the Dataset once, before anything of it is written. */
  public void store(Dataset<Rows> rows) {
    Dataset<Row> chunks =
        rows.mapPartitions(
                (MapPartitionsFunction<Rows, Row>) ResultWriter::chunks, Encoders.row(CHUNKS))
            .persist(StorageLevel.DISK_ONLY());
    try {
      Map<String, Long> sizes = new TreeMap<>();
      chunks
          .select("table", "size")
          .collectAsList()
          .forEach(row -> sizes.merge(row.getString(0), row.getLong(1), Long::sum));
      if (sizes.values().stream().mapToLong(Long::longValue).sum() <= DRIVER_LIMIT) {
        Rows all = new Rows();
        chunks.collectAsList().forEach(row -> all.addAll(unpack(row)));
        store(all);
        return;
      }
      for (String name : sizes.keySet()) {
        Class<? extends Record> table = tableClass(name);
        notKept.add(table);
        write(
            table,
            () ->
                TableSchema.of(table)
                    .frame(
                        chunks.where(col("table").equalTo(name)),
                        row -> List.<Record>copyOf(unpack(row).of(table)).iterator()));
      }
      await();
    } finally {
      chunks.unpersist();
    }
  }

  /** Waits for every write, and throws the first failure. */
  public void await() {
    SideBySide.await(writes.values());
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

  private void write(Class<? extends Record> table, Supplier<Dataset<Row>> frame) {
    String name = TableSchema.of(table).name();
    boolean clear = retry && !writes.containsKey(table);
    Runnable write =
        () -> {
          if (clear) {
            lake.delete(name, col(Lake.RUN_ID).equalTo(runId));
          }
          lake.append(name, frame.get().select(lit(runId).as(Lake.RUN_ID), col("*")), Lake.RUN_ID);
        };
    writes.put(
        table,
        writes
            .getOrDefault(table, CompletableFuture.completedFuture(null))
            .thenRunAsync(write, pool));
  }

  private static Iterator<Row> chunks(Iterator<Rows> source) {
    return Datasets.drain(
        () -> {
          Rows batch = new Rows();
          Map<Class<? extends Record>, Long> sizes = new LinkedHashMap<>();
          for (long total = 0; total < CHUNK && source.hasNext(); ) {
            Rows rows = source.next();
            batch.addAll(rows);
            for (Class<? extends Record> table : rows.tables()) {
              long size = size(rows.of(table));
              sizes.merge(table, size, Long::sum);
              total += size;
            }
          }
          return sizes.entrySet().stream()
              .map(
                  entry ->
                      RowFactory.create(
                          entry.getKey().getName(),
                          entry.getValue(),
                          Datasets.pack(new Rows().addAll(batch.of(entry.getKey())))))
              .toList();
        });
  }

  private static long size(List<? extends Record> rows) {
    Record first = rows.get(0);
    long values =
        TableSchema.of(first.getClass()).values(first).stream()
            .mapToLong(
                value -> value != null && value.getClass().isArray() ? Array.getLength(value) : 0)
            .sum();
    return rows.size() * (1 + values / VALUES_PER_ROW);
  }

  private static Rows unpack(Row chunk) {
    return Datasets.unpack((byte[]) chunk.get(2), Rows.class);
  }

  private static Class<? extends Record> tableClass(String name) {
    try {
      return Class.forName(name).asSubclass(Record.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
