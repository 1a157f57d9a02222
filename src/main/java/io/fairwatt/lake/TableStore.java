package io.fairwatt.lake;

import io.delta.tables.DeltaTable;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.NoSuchTableException;
import org.apache.spark.sql.functions;

/** Where a lake's Delta tables are, and how Delta Kernel and delta-spark reach them. */
sealed interface TableStore {
  /** The table's newest Delta version, or -1. */
  long version(String table);

  /** Whether the table has a commit. A killed first write leaves a folder without one. */
  boolean has(String table);

  /** A version as Kernel reads it, or empty where the table must go through delta-spark. */
  default Optional<TableSnapshot> snapshot(String table, long version) {
    return Optional.empty();
  }

  /**
   * Appends rows through Kernel, and creates the table if it is new.
   *
   * @param properties for a new table
   * @return false, with nothing written, where the table must go through delta-spark
   */
  default boolean tryAppend(NewRows rows, Map<String, String> properties) {
    return false;
  }

  Dataset<Row> load(DataFrameReader reader, String table);

  /** Whether the data files of an old version are all there. It may throw for one that is not. */
  boolean hasFiles(Dataset<Row> frame);

  void save(DataFrameWriter<Row> writer, String table);

  /** Replaces the rows that meet an SQL condition. */
  void replace(Dataset<Row> rows, String table, String condition);

  DeltaTable delta(String table);

  /** The table in an SQL statement. */
  String sqlName(String table);

  /** A folder for each table, under the lake's own. */
  record Folders(LazySession session, FileStore files, String root, Optional<KernelTables> kernel)
      implements TableStore {
    private static final Pattern COMMIT_FILE = Pattern.compile("\\d{20}\\.json");

    /** Lists the log's folder, and reads none of its files. */
    @Override
    public long version(String table) {
      return files.list(FileStore.child(root, table + "/_delta_log")).stream()
          .map(file -> file.getPath().getName())
          .filter(COMMIT_FILE.asMatchPredicate())
          .mapToLong(name -> Long.parseLong(name.replace(".json", "")))
          .max()
          .orElse(-1);
    }

    @Override
    public boolean has(String table) {
      return version(table) >= 0;
    }

    @Override
    public Optional<TableSnapshot> snapshot(String table, long version) {
      return kernel
          .filter(unused -> version >= 0)
          .flatMap(tables -> tables.snapshot(location(table), version));
    }

    @Override
    public boolean tryAppend(NewRows rows, Map<String, String> properties) {
      if (kernel.isEmpty()) {
        return false;
      }
      String table = rows.schema().name();
      long version = version(table);
      if (version < 0) {
        kernel.get().create(location(table), rows, properties);
        return true;
      }
      boolean accepted =
          snapshot(table, version).filter(newest -> newest.accepts(rows)).isPresent();
      if (accepted) {
        kernel.get().append(location(table), rows);
      }
      return accepted;
    }

    @Override
    public Dataset<Row> load(DataFrameReader reader, String table) {
      return reader.load(location(table));
    }

    @Override
    public boolean hasFiles(Dataset<Row> frame) {
      return Stream.of(frame.inputFiles()).allMatch(files::exists);
    }

    @Override
    public void save(DataFrameWriter<Row> writer, String table) {
      writer.save(location(table));
    }

    @Override
    public void replace(Dataset<Row> rows, String table, String condition) {
      rows.write()
          .format("delta")
          .mode("overwrite")
          .option("mergeSchema", true)
          .option("replaceWhere", condition)
          .save(location(table));
    }

    @Override
    public DeltaTable delta(String table) {
      return DeltaTable.forPath(session.get(), location(table));
    }

    @Override
    public String sqlName(String table) {
      return "delta." + Sql.name(location(table));
    }

    String location(String table) {
      return files.forSpark(FileStore.child(root, table));
    }
  }

  /**
   * Managed tables of a catalog's schema. Unity Catalog gives its credentials to Spark alone, so
   * nothing here touches a table's files.
   */
  record Managed(SparkSession spark, String schema) implements TableStore {
    @Override
    public long version(String table) {
      return has(table) ? delta(table).history(1).select("version").first().getLong(0) : -1;
    }

    @Override
    public boolean has(String table) {
      return spark.catalog().tableExists(sqlName(table));
    }

    @Override
    public Dataset<Row> load(DataFrameReader reader, String table) {
      return reader.table(sqlName(table));
    }

    @Override
    public boolean hasFiles(Dataset<Row> frame) {
      frame.write().format("noop").mode("append").save();
      return true;
    }

    @Override
    public void save(DataFrameWriter<Row> writer, String table) {
      writer.saveAsTable(sqlName(table));
    }

    @Override
    public void replace(Dataset<Row> rows, String table, String condition) {
      try {
        rows.writeTo(sqlName(table))
            .option("mergeSchema", "true")
            .overwrite(functions.expr(condition));
      } catch (NoSuchTableException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public DeltaTable delta(String table) {
      return DeltaTable.forName(spark, sqlName(table));
    }

    @Override
    public String sqlName(String table) {
      return Sql.schema(schema) + "." + table;
    }
  }
}
