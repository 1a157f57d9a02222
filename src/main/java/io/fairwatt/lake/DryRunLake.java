package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * A lake as it would be after a run's writes. Each write makes a further version of its table,
 * which is a Dataset over the real one, so the run reads what it has written and nothing is stored.
 */
final class DryRunLake extends Lake {
  private final Lake real;

  /** For each table that has been written, its versions after the real ones. */
  private final Map<String, NavigableMap<Long, Dataset<Row>>> written = new ConcurrentHashMap<>();

  DryRunLake(Lake real) {
    super(real);
    this.real = real;
  }

  @Override
  public boolean has(String table) {
    return written.containsKey(table) || real.has(table);
  }

  @Override
  public long version(String table) {
    return written.containsKey(table) ? versions(table).lastKey() : real.version(table);
  }

  @Override
  public Dataset<Row> read(String table) {
    return written.containsKey(table) ? read(table, version(table)) : real.read(table);
  }

  @Override
  public Dataset<Row> read(String table, long version) {
    Dataset<Row> own = versions(table).get(version);
    return own == null ? real.read(table, version) : own;
  }

  @Override
  public <R extends Record> List<R> rows(TableSchema<R> schema, long version) {
    return versions(schema.name()).containsKey(version)
        ? schema.collect(read(schema.name(), version)).stream().sorted(schema.order()).toList()
        : real.rows(schema, version);
  }

  @Override
  Optional<TableSnapshot> snapshot(String table) {
    return written.containsKey(table) ? Optional.empty() : real.snapshot(table);
  }

  /** Waits its turn like any run, but creates no lake. */
  @Override
  public synchronized void claim() {
    if (real.exists()) {
      real.claim();
    }
  }

  @Override
  public void append(String table, Dataset<Row> rows, String... partitions) {
    add(table, rows.localCheckpoint(), UnaryOperator.identity());
  }

  @Override
  void append(TableSchema<?> schema, List<? extends Record> rows, Optional<String> runId) {
    Dataset<Row> frame = schema.frame(spark(), rows);
    add(
        schema.name(),
        runId.map(id -> frame.select(lit(id).as(RUN_ID), col("*"))).orElse(frame),
        UnaryOperator.identity());
  }

  @Override
  public void load(Collection<String> assets, List<InputChange> changes) {
    for (InputChange change : changes) {
      // The checkpoint outlasts the cached Datasets that the rows were made from.
      Dataset<Row> rows = change.rows().frame(change.table(), spark()).localCheckpoint();
      add(change.table().name(), rows, stored -> untouched(stored, change, rows));
    }
  }

  @Override
  boolean tryCommit(BooleanSupplier write) {
    throw new IllegalStateException("A dry run must not write to the lake");
  }

  /** The stored rows that a change leaves as they are. */
  private Dataset<Row> untouched(Dataset<Row> stored, InputChange change, Dataset<Row> rows) {
    if (change instanceof InputChange.Replace replace) {
      return stored.where(not(functions.expr(replace.condition()).eqNullSafe(true)));
    }
    TableSchema<?> schema = change.table();
    Dataset<Row> gone =
        rows.unionByName(schema.frame(spark(), ((InputChange.Upsert) change).removed()));
    return stored.as("stored").join(gone.as("loaded"), InputTables.sameKey(schema), "left_anti");
  }

  private void add(String table, Dataset<Row> rows, UnaryOperator<Dataset<Row>> kept) {
    Dataset<Row> all = has(table) ? kept.apply(read(table)).unionByName(rows, true) : rows;
    NavigableMap<Long, Dataset<Row>> versions = new TreeMap<>(versions(table));
    versions.put(version(table) + 1, all);
    written.put(table, versions);
  }

  private NavigableMap<Long, Dataset<Row>> versions(String table) {
    return written.getOrDefault(table, Collections.emptyNavigableMap());
  }
}
