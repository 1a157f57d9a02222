package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table's newest version, or those of some runs. Few rows are read without Spark.
 * Many are sorted by Spark and streamed, so that they never have to fit in memory.
 */
public final class TableRows<R extends Record> {
  /** The most Parquet that is read into memory: some hundred thousand rows of figures. */
  private static final long SMALL_BYTES = 4 << 20;

  private final Lake lake;
  private final TableSchema<R> schema;
  private final Optional<List<String>> runIds;
  private final List<String> columns;

  /** In order, where the rows are few. */
  private final Optional<List<List<@Nullable Object>>> small;

  /** Give runs for a result table, and none for another. */
  public TableRows(Lake lake, TableSchema<R> schema, Optional<List<String>> runIds) {
    this.lake = lake;
    this.schema = schema;
    this.runIds = runIds;
    columns = Stream.concat(schema.columns().stream(), runColumn()).toList();
    small =
        lake.snapshot(schema.name())
            .filter(table -> table.fits(schema) && (runIds.isEmpty() || table.isPartitionedByRun()))
            .flatMap(this::readIfSmall);
  }

  /** The record's columns, and for a result table then {@code run_id}. */
  public List<String> columns() {
    return columns;
  }

  public long count() {
    return small.map(rows -> (long) rows.size()).orElseGet(() -> frame().count());
  }

  /** Each row's stored values, in the order of run and key. */
  public Iterator<List<@Nullable Object>> values() {
    if (small.isPresent()) {
      return small.get().iterator();
    }
    Column[] order = orderColumns().map(name -> col(name)).toArray(Column[]::new);
    return Datasets.map(
        schema.encoded(frame(), columns).orderBy(order).toLocalIterator(), TableSchema::cells);
  }

  /** All rows, if they are few. */
  Optional<List<R>> ifSmall() {
    return small.map(rows -> rows.stream().map(schema::row).toList());
  }

  private Dataset<Row> frame() {
    Dataset<Row> table = lake.read(schema.name());
    return runIds.map(ids -> table.where(col(Lake.RUN_ID).isInCollection(ids))).orElse(table);
  }

  private Optional<List<List<@Nullable Object>>> readIfSmall(TableSnapshot table) {
    List<TableSnapshot.DataFile> files = runIds.map(table::filesOfRuns).orElseGet(table::files);
    if (files.stream().mapToLong(file -> file.status().getSize()).sum() > SMALL_BYTES) {
      return Optional.empty();
    }
    Comparator<List<@Nullable Object>> order =
        orderColumns()
            .map(columns::indexOf)
            .<Comparator<List<@Nullable Object>>>map(
                i -> (a, b) -> TableSchema.compare(a.get(i), b.get(i)))
            .reduce(Comparator::thenComparing)
            .orElseThrow();
    return Optional.of(table.read(files, columns).stream().sorted(order).toList());
  }

  private Stream<String> orderColumns() {
    return Stream.concat(runColumn(), schema.key().stream());
  }

  private Stream<String> runColumn() {
    return runIds.stream().map(unused -> Lake.RUN_ID);
  }
}
