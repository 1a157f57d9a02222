package io.fairwatt.lake;

import io.delta.kernel.DataWriteContext;
import io.delta.kernel.Operation;
import io.delta.kernel.Transaction;
import io.delta.kernel.TransactionBuilder;
import io.delta.kernel.TransactionCommitResult;
import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.defaults.engine.hadoopio.HadoopFileIO;
import io.delta.kernel.defaults.internal.data.DefaultColumnarBatch;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.MetricsReporter;
import io.delta.kernel.exceptions.CheckpointAlreadyExistsException;
import io.delta.kernel.exceptions.KernelException;
import io.delta.kernel.expressions.Column;
import io.delta.kernel.expressions.Literal;
import io.delta.kernel.hook.PostCommitHook;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterable;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.DataFileStatus;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Reads the logs of tables in folders, and appends to them, through Delta Kernel. It needs no Spark
 * session, and takes milliseconds where delta-spark plans and runs several jobs.
 */
final class KernelTables {
  private static final String LOCAL_LOG_STORE_KEY = "spark.delta.logStore.file.impl";
  private static final String LOCAL_LOG_STORE = "io.delta.storage.LocalLogStore";

  private final Engine engine;
  private final Map<String, Optional<TableSnapshot>> snapshots = new ConcurrentHashMap<>();

  private KernelTables(Configuration hadoop) {
    engine =
        new DefaultEngine(new HadoopFileIO(hadoop)) {
          /** The default reporter makes JSON of every step, even when nothing logs it. */
          @Override
          public List<MetricsReporter> getMetricsReporters() {
            return List.of();
          }
        };
  }

  /**
   * Kernel and delta-spark choose the same LogStore for each file system by default, so their
   * commits exclude each other. The result is empty on Databricks, and where the session sets its
   * own LogStore or its own defaults for new tables, which only delta-spark would honour.
   */
  static Optional<KernelTables> unlessCustomised(
      FileStore files, Map<String, String> sparkSettings) {
    boolean local = LOCAL_LOG_STORE.equals(sparkSettings.get(LOCAL_LOG_STORE_KEY));
    boolean customised =
        sparkSettings.keySet().stream()
            .filter(key -> !(local && key.equals(LOCAL_LOG_STORE_KEY)))
            .anyMatch(
                key ->
                    key.contains("delta.logStore.") || key.contains("delta.properties.defaults."));
    if (customised || files.hasVolumes()) {
      return Optional.empty();
    }
    Configuration hadoop = new Configuration(files.configuration());
    hadoop.set("parquet.compression", "snappy");
    if (local) {
      hadoop.set("io.delta.kernel.logStore.file.impl", LOCAL_LOG_STORE);
    }
    return Optional.of(new KernelTables(hadoop));
  }

  /**
   * Empty where the version is not {@link TableSnapshot#isPlain plain}, or Kernel cannot read it.
   */
  Optional<TableSnapshot> snapshot(String location, long version) {
    return snapshots.computeIfAbsent(
        location + "@" + version,
        unused -> {
          try {
            SnapshotImpl snapshot =
                (SnapshotImpl) table(location).getSnapshotAsOfVersion(engine, version);
            return Optional.of(new TableSnapshot(engine, snapshot)).filter(TableSnapshot::isPlain);
          } catch (KernelException | UnsupportedOperationException e) {
            // delta-spark reads the table, or explains why it cannot.
            return Optional.empty();
          } catch (RuntimeException e) {
            throw new IllegalStateException("Cannot read " + location + "/_delta_log", e);
          }
        });
  }

  void create(String location, NewRows rows, Map<String, String> properties) {
    TableSchema<?> schema = rows.schema();
    List<StructField> fields = new ArrayList<>();
    if (rows.runId().isPresent()) {
      fields.add(
          new StructField(Lake.RUN_ID, StringType.STRING, true, comment(schema, Lake.RUN_ID)));
    }
    for (TableColumn column : schema.parts()) {
      fields.add(
          new StructField(
              column.name(), KernelValues.typeOf(column), true, comment(schema, column.name())));
    }
    Transaction creation =
        transaction(location, Operation.CREATE_TABLE)
            .withSchema(engine, new StructType(fields))
            .withPartitionColumns(engine, rows.partitionColumns())
            .withTableProperties(engine, properties)
            .build(engine);
    commit(location, creation, rows);
  }

  /** Appends rows to a table that {@link TableSnapshot#accepts} them. */
  void append(String location, NewRows rows) {
    commit(location, transaction(location, Operation.WRITE).build(engine), rows);
  }

  private void commit(String location, Transaction transaction, NewRows rows) {
    Map<List<@Nullable Object>, List<Record>> partitions = new LinkedHashMap<>();
    for (Record row : rows.rows()) {
      List<@Nullable Object> key = new ArrayList<>();
      rows.partitionColumns().forEach(column -> key.add(rows.partitionValue(row, column)));
      partitions.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    try {
      List<Row> additions = new ArrayList<>();
      for (List<Record> partition : partitions.values()) {
        additions.addAll(writePartition(transaction, rows, partition));
      }
      TransactionCommitResult committed =
          transaction.commit(
              engine,
              CloseableIterable.inMemoryIterable(Utils.toCloseableIterator(additions.iterator())));
      for (PostCommitHook hook : committed.getPostCommitHooks()) {
        if (hook.getType() == PostCommitHook.PostCommitHookType.CHECKPOINT) {
          hook.threadSafeInvoke(engine);
        }
      }
    } catch (CheckpointAlreadyExistsException e) {
      // The commit stands, and another writer has made its checkpoint.
    } catch (IOException e) {
      throw FileStore.failure("write", location, e);
    }
  }

  /** Writes one partition's rows to Parquet, and gives the log's entries for the files. */
  private List<Row> writePartition(Transaction transaction, NewRows all, List<Record> rows)
      throws IOException {
    Map<String, Literal> partition = new HashMap<>();
    for (String column : all.partitionColumns()) {
      Object value = all.partitionValue(rows.get(0), column);
      partition.put(
          column,
          value instanceof LocalDate date
              ? Literal.ofDate(Math.toIntExact(date.toEpochDay()))
              : Literal.ofString((String) value));
    }
    Row state = transaction.getTransactionState(engine);
    DataWriteContext context = Transaction.getWriteContext(engine, state, partition);
    FilteredColumnarBatch batch = batch(transaction.getSchema(engine), all.schema(), rows);
    CloseableIterator<DataFileStatus> written =
        engine
            .getParquetHandler()
            .writeParquetFiles(
                context.getTargetDirectory(),
                Transaction.transformLogicalData(
                    engine, state, Utils.singletonCloseableIterator(batch), partition),
                context.getStatisticsColumns().stream()
                    .filter(column -> !isFreeText(all.schema(), column))
                    .toList());
    return Transaction.generateAppendActions(engine, state, written, context).toInMemoryList();
  }

  /** Kernel would copy such a column's smallest and largest text into the log whole. */
  private static boolean isFreeText(TableSchema<?> schema, Column column) {
    String name = column.getNames()[0];
    int index = schema.columns().indexOf(name);
    return index >= 0
        && schema.parts().get(index).type() == String.class
        && !schema.key().contains(name);
  }

  /** In the table's own order of columns. Those that the record lacks are null. */
  private static FilteredColumnarBatch batch(
      StructType columns, TableSchema<?> schema, List<? extends Record> rows) {
    ColumnVector[] vectors = new ColumnVector[columns.length()];
    for (int i = 0; i < vectors.length; i++) {
      int index = schema.columns().indexOf(columns.at(i).getName());
      vectors[i] =
          KernelValues.vector(
              columns.at(i).getDataType(),
              rows.size(),
              row -> index < 0 ? null : schema.value(rows.get(row), index));
    }
    return new FilteredColumnarBatch(
        new DefaultColumnarBatch(rows.size(), columns, vectors), Optional.empty());
  }

  private static FieldMetadata comment(TableSchema<?> schema, String column) {
    return schema
        .meaning(column)
        .map(text -> FieldMetadata.builder().putString("comment", text).build())
        .orElse(FieldMetadata.empty());
  }

  private TransactionBuilder transaction(String location, Operation operation) {
    return table(location).createTransactionBuilder(engine, "Fairwatt", operation);
  }

  private io.delta.kernel.Table table(String location) {
    return io.delta.kernel.Table.forPath(engine, location);
  }
}
