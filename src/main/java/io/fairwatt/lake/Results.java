package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;

import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A complete run's rows. Tables that the run did not write are empty. */
public final class Results {
  private final Lake lake;
  private final RunRow run;
  private final Rows kept;
  private final Map<String, TableRows<?>> read = new ConcurrentHashMap<>();

  /** Reads the run's rows from the lake, except for tables whose rows are given here. */
  public Results(Lake lake, RunRow run, Rows kept) {
    this.lake = lake;
    this.run = run;
    this.kept = kept;
  }

  public Lake lake() {
    return lake;
  }

  public RunRow run() {
    return run;
  }

  public boolean has(Class<? extends Record> table) {
    return run.tableNames().contains(TableSchema.of(table).name());
  }

  /** All rows, in the order of the table's key. */
  public <R extends Record> List<R> rows(Class<R> table) {
    return rows(table, Map.of());
  }

  /** The rows in which a column has one of these values. Give enums by their label. */
  public <R extends Record> List<R> rows(Class<R> table, String column, Collection<?> values) {
    return rows(table, Map.of(column, values));
  }

  /** The rows in which each of these columns has one of its values. */
  public <R extends Record> List<R> rows(Class<R> table, Map<String, Collection<?>> allowed) {
    TableSchema<R> schema = TableSchema.of(table);
    if (!has(table)) {
      return List.of();
    }
    Optional<List<R>> inMemory =
        kept.tables().contains(table) ? Optional.of(kept.of(table)) : stored(schema).ifSmall();
    Stream<R> rows;
    if (inMemory.isPresent()) {
      rows = inMemory.get().stream();
      for (var entry : allowed.entrySet()) {
        int index = schema.columns().indexOf(entry.getKey());
        Set<?> values = new HashSet<>(entry.getValue());
        rows = rows.filter(row -> values.contains(schema.value(row, index)));
      }
    } else {
      Dataset<Row> frame = frame(schema.name());
      for (var entry : allowed.entrySet()) {
        frame = frame.where(col(entry.getKey()).isInCollection(entry.getValue()));
      }
      rows = schema.collect(frame).stream();
    }
    return rows.sorted(schema.order()).toList();
  }

  /** All rows in order, without holding a large table in memory. */
  public <R extends Record> Iterator<R> stream(Class<R> table) {
    TableSchema<R> schema = TableSchema.of(table);
    return !has(table) || kept.tables().contains(table)
        ? rows(table).iterator()
        : Datasets.map(stored(schema).values(), schema::row);
  }

  @SuppressWarnings("unchecked") // Each entry was made from its own key.
  private <R extends Record> TableRows<R> stored(TableSchema<R> schema) {
    return (TableRows<R>)
        read.computeIfAbsent(
            schema.name(),
            unused -> new TableRows<>(lake, schema, Optional.of(List.of(run.runId()))));
  }

  public Dataset<Row> frame(String table) {
    return lake.read(table).where(col(Lake.RUN_ID).equalTo(run.runId()));
  }
}
