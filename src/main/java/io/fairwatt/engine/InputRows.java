package io.fairwatt.engine;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Lake;
import io.fairwatt.lake.TableSchema;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Reads a few rows of a large input table whose rows never change. */
public final class InputRows {
  private InputRows() {}

  /** The rows with these texts or dates in some columns, in the order of the table's key. */
  public static <R extends Record> List<R> where(
      Lake lake, Class<R> table, Map<String, Object> values) {
    TableSchema<R> schema = TableSchema.of(table);
    Dataset<Row> rows = lake.read(schema.name());
    for (var value : values.entrySet()) {
      rows = rows.where(col(value.getKey()).cast("string").equalTo(value.getValue().toString()));
    }
    return schema.collect(rows).stream().sorted(schema.order()).toList();
  }
}
