package io.fairwatt.engine;

import io.fairwatt.lake.RecordEncoders;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.Table;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;

/**
 * The columns in which a step's output travels through Spark: a {@link PartStatus}, and then a list
 * for each table that the step writes and for each type that it emits. Each part of the work makes
 * one row.
 */
record StepColumns(Step step) implements Serializable {
  static final String STATUS = "status";

  /** An array of so many numbers takes about as much memory as a row of ordinary width. */
  private static final int VALUES_PER_ROW = 16;

  /**
   * What the driver is told of one part of the work.
   *
   * @param error the user's mistake that ended the work on the subject, or empty
   * @param sizes for each of the step's tables, the rows written; one with long arrays counts as
   *     several
   */
  public record PartStatus(String subject, List<Warning> warnings, String error, long[] sizes) {}

  Encoder<Row> encoder() {
    Map<String, AgnosticEncoder<?>> columns = new LinkedHashMap<>();
    columns.put(STATUS, RecordEncoders.describe(PartStatus.class));
    step.tables()
        .forEach(table -> columns.put(written(table), RecordEncoders.listOf(describe(table))));
    step.values()
        .forEach(type -> columns.put(emitted(type), RecordEncoders.listOf(describe(type))));
    return RecordEncoders.ofRows(columns);
  }

  Row row(String subject, TaskOutput out, String error) {
    requireDeclared(out.written(), step.tables());
    requireDeclared(out.emitted(), step.values());
    List<Object> cells = new ArrayList<>();
    long[] sizes =
        step.tables().stream().mapToLong(table -> size(out.written().of(table))).toArray();
    cells.add(new PartStatus(subject, out.warnings(), error, sizes));
    step.tables().forEach(table -> cells.add(toSpark(out.written().of(table))));
    step.values().forEach(type -> cells.add(toSpark(out.emitted().of(type))));
    return RowFactory.create(cells.toArray());
  }

  static String written(Class<? extends Record> table) {
    return "written" + table.getSimpleName();
  }

  static String emitted(Class<? extends Record> type) {
    return "emitted" + type.getSimpleName();
  }

  /** A table's row travels in the table's own columns, so its record need not be public. */
  static AgnosticEncoder<?> describe(Class<? extends Record> type) {
    return isTable(type) ? TableSchema.of(type).storedEncoder() : RecordEncoders.describe(type);
  }

  static Object toSpark(Record value) {
    return isTable(value.getClass()) ? TableSchema.of(value.getClass()).toSpark(value) : value;
  }

  static <R extends Record> List<R> fromSpark(Class<R> type, List<?> cells) {
    return cells.stream()
        .map(
            cell -> cell instanceof Row row ? TableSchema.of(type).fromSpark(row) : type.cast(cell))
        .toList();
  }

  private static List<Object> toSpark(List<? extends Record> values) {
    return values.stream().map(StepColumns::toSpark).toList();
  }

  private static boolean isTable(Class<?> type) {
    return type.isAnnotationPresent(Table.class);
  }

  private static long size(List<? extends Record> rows) {
    long size = rows.size();
    if (!rows.isEmpty() && TableSchema.of(rows.get(0).getClass()).hasArrays()) {
      for (Record row : rows) {
        for (Object value : TableSchema.of(row.getClass()).values(row)) {
          size += value instanceof double[] array ? array.length / VALUES_PER_ROW : 0;
        }
      }
    }
    return size;
  }

  private static void requireDeclared(Rows given, List<Class<? extends Record>> declared) {
    if (!declared.containsAll(given.tables())) {
      throw new IllegalStateException(
          "A step declares " + declared + ", but made " + given.tables());
    }
  }
}
