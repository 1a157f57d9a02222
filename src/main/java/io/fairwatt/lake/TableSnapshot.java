package io.fairwatt.lake;

import io.delta.kernel.ScanBuilder;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.expressions.Predicate;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.internal.TableConfig;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One version of a table, as Delta Kernel has read it from the log. */
final class TableSnapshot {
  /** A Parquet file of the table. Its partition values are text, as in the log. */
  record DataFile(FileStatus status, Map<String, @Nullable String> partition) {}

  private final Engine engine;
  private final SnapshotImpl snapshot;
  private @Nullable List<DataFile> files;

  TableSnapshot(Engine engine, SnapshotImpl snapshot) {
    this.engine = engine;
    this.snapshot = snapshot;
  }

  /**
   * Whether the table is just its Parquet files. Deletion vectors, column mapping, constraints and
   * every other feature of Delta need a higher protocol.
   */
  boolean isPlain() {
    return snapshot.getProtocol().getMinReaderVersion() == 1
        && snapshot.getProtocol().getMinWriterVersion() <= 2
        && partitionColumns().stream()
            .map(name -> columns().get(name).getDataType())
            .allMatch(type -> type instanceof StringType || type instanceof DateType);
  }

  StructType columns() {
    return snapshot.getSchema();
  }

  List<String> partitionColumns() {
    return snapshot.getPartitionColumnNames();
  }

  Map<String, String> properties() {
    return snapshot.getMetadata().getConfiguration();
  }

  /** How long VACUUM spares a file that the table no longer uses. */
  Duration retention() {
    return Duration.ofMillis(TableConfig.TOMBSTONE_RETENTION.fromMetadata(snapshot.getMetadata()));
  }

  String location() {
    return snapshot.getDataPath().toString();
  }

  /** Whether the record's columns have the record's types here, as far as the table has them. */
  boolean fits(TableSchema<?> schema) {
    return schema.parts().stream()
        .allMatch(
            column ->
                columns().indexOf(column.name()) < 0
                    || columns()
                        .get(column.name())
                        .getDataType()
                        .equivalent(KernelValues.typeOf(column)));
  }

  /** Whether Kernel can append these rows. It adds no columns and checks no invariants. */
  boolean accepts(NewRows rows) {
    return fits(rows.schema())
        && columns().fieldNames().containsAll(rows.schema().columns())
        && partitionColumns().equals(rows.partitionColumns())
        && columns().fields().stream()
            .allMatch(
                field -> field.isNullable() && !field.getMetadata().contains("delta.invariants"));
  }

  synchronized List<DataFile> files() {
    if (files == null) {
      files = list(snapshot.getScanBuilder());
    }
    return files;
  }

  /** Leaves out files whose statistics show that none of their rows meets the condition. */
  List<DataFile> files(Predicate condition) {
    return list(snapshot.getScanBuilder().withFilter(condition));
  }

  /** Whether each file holds one run's rows, and {@link #filesOfRuns} can tell which. */
  boolean isPartitionedByRun() {
    return partitionColumns().contains(Lake.RUN_ID);
  }

  List<DataFile> filesOfRuns(Collection<String> runIds) {
    return files().stream()
        .filter(file -> runIds.contains(String.valueOf(file.partition().get(Lake.RUN_ID))))
        .toList();
  }

  /** The stored values of these columns, row by row. A column that the table lacks is null. */
  List<List<@Nullable Object>> read(List<DataFile> chosen, List<String> names) {
    StructType inFiles =
        new StructType(
            columns().fields().stream()
                .filter(field -> names.contains(field.getName()))
                .filter(field -> !partitionColumns().contains(field.getName()))
                .toList());
    return chosen.parallelStream().flatMap(file -> read(file, inFiles, names).stream()).toList();
  }

  /** A file's value of a partition column: text, a date, or null. */
  @Nullable Object partitionValue(DataFile file, String column) {
    String text = file.partition().get(column);
    return text != null && columns().get(column).getDataType() instanceof DateType
        ? LocalDate.parse(text)
        : text;
  }

  private List<List<@Nullable Object>> read(DataFile file, StructType inFiles, List<String> names) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    @Nullable Object[] constants = names.stream().map(name -> partitionValue(file, name)).toArray();
    int[] positions = names.stream().mapToInt(inFiles::indexOf).toArray();
    try (CloseableIterator<ColumnarBatch> batches =
        engine
            .getParquetHandler()
            .readParquetFiles(
                Utils.singletonCloseableIterator(file.status()), inFiles, Optional.empty())) {
      while (batches.hasNext()) {
        ColumnarBatch batch = batches.next();
        for (int row = 0; row < batch.getSize(); row++) {
          @Nullable Object[] values = constants.clone();
          for (int i = 0; i < values.length; i++) {
            if (positions[i] >= 0) {
              values[i] = KernelValues.read(batch.getColumnVector(positions[i]), row);
            }
          }
          rows.add(Arrays.asList(values));
        }
      }
    } catch (IOException | RuntimeException e) {
      throw new IllegalStateException("Cannot read " + file.status().getPath(), e);
    }
    return rows;
  }

  private List<DataFile> list(ScanBuilder scan) {
    List<DataFile> listed = new ArrayList<>();
    try (CloseableIterator<Row> entries = Utils.intoRows(scan.build().getScanFiles(engine))) {
      entries.forEachRemaining(
          entry ->
              listed.add(
                  new DataFile(
                      InternalScanFileUtils.getAddFileStatus(entry),
                      InternalScanFileUtils.getPartitionValues(entry))));
    } catch (IOException e) {
      throw FileStore.failure("read", location(), e);
    }
    return listed;
  }
}
