package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.JavaTypeInference;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.expressions.GenericRow;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.collection.JavaConverters;

/** The columns of a {@link Table} record, and its way between a typed Dataset and the lake. */
public final class TableSchema<R extends Record> {
  private static final Map<Class<?>, TableSchema<?>> KNOWN = new ConcurrentHashMap<>();

  private final Class<R> type;
  private final Table table;
  private final List<TableColumn> parts;
  private final List<String> columns;
  private final RecordBuilder builder;

  private TableSchema(Class<R> type) {
    this.type = type;
    table = requireNonNull(type.getAnnotation(Table.class), () -> type + " lacks @Table");
    parts = TableColumn.under(List.of(), type);
    columns = parts.stream().map(TableColumn::name).toList();
    builder = new RecordBuilder(type);
    if (!columns.containsAll(key())) {
      throw new IllegalArgumentException(type + " has no columns " + key());
    }
  }

  @SuppressWarnings("unchecked") // Each entry was made from its own key.
  public static <R extends Record> TableSchema<R> of(Class<R> type) {
    return (TableSchema<R>) KNOWN.computeIfAbsent(type, unused -> new TableSchema<>(type));
  }

  public Class<R> type() {
    return type;
  }

  public String name() {
    return table.name();
  }

  public List<String> key() {
    return List.of(table.key());
  }

  public boolean hasCsv() {
    return table.csv();
  }

  public List<String> columns() {
    return columns;
  }

  public String about() {
    return table.about();
  }

  /** What one of its columns holds, or a result table's {@code run_id}. */
  public Optional<String> meaning(String column) {
    return columns.contains(column)
        ? parts.get(columns.indexOf(column)).meaning()
        : SharedColumns.meaning(column);
  }

  /** With a comment on each column. Delta keeps it where the table or the column is new. */
  Dataset<Row> commented(Dataset<Row> rows) {
    return rows.select(
        Arrays.stream(rows.columns())
            .map(
                column ->
                    meaning(column)
                        .map(text -> new MetadataBuilder().putString("comment", text).build())
                        .map(comment -> col(column).as(column, comment))
                        .orElse(col(column)))
            .toArray(Column[]::new));
  }

  List<TableColumn> parts() {
    return parts;
  }

  /** A row's values in column order, with enums as labels and NaN as null. */
  public List<@Nullable Object> values(Record row) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      values.add(value(row, i));
    }
    return values;
  }

  /** The reverse of {@link #values}. A null becomes NaN in a double and false in a boolean. */
  public R row(List<@Nullable Object> values) {
    List<@Nullable Object> components = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      components.add(parts.get(i).component(values.get(i), name()));
    }
    return type.cast(builder.build(components.iterator()));
  }

  /** The row as {@link #storedEncoder} takes it. */
  public Row toSpark(Record row) {
    return new GenericRow(values(row).toArray());
  }

  /** The reverse of {@link #toSpark}. */
  public R fromSpark(Row row) {
    return row(cells(row));
  }

  static List<@Nullable Object> cells(Row row) {
    List<@Nullable Object> values = new ArrayList<>(row.size());
    for (int i = 0; i < row.size(); i++) {
      values.add(row.get(i));
    }
    return values;
  }

  /**
   * Describes Spark rows with the table's own columns. Unlike Spark's default for rows, it keeps
   * dates as {@code java.time} values and arrays primitive.
   */
  public AgnosticEncoders.RowEncoder storedEncoder() {
    return storedEncoder(columns);
  }

  /** For these of its columns, among which may be a result table's {@code run_id}. */
  private AgnosticEncoders.RowEncoder storedEncoder(List<String> names) {
    List<AgnosticEncoders.EncoderField> fields =
        names.stream()
            .map(
                name ->
                    new AgnosticEncoders.EncoderField(
                        name,
                        JavaTypeInference.encoderFor(
                            columns.contains(name)
                                ? parts.get(columns.indexOf(name)).storedType()
                                : String.class),
                        true,
                        Metadata.empty(),
                        Option.empty(),
                        Option.empty()))
            .toList();
    return new AgnosticEncoders.RowEncoder(JavaConverters.asScalaBuffer(fields).toList());
  }

  /** Orders rows by their key, as Spark does. */
  public Comparator<R> order() {
    int[] indices = key().stream().mapToInt(columns::indexOf).toArray();
    return (a, b) -> {
      int order = 0;
      for (int i = 0; order == 0 && i < indices.length; i++) {
        order = compare(value(a, indices[i]), value(b, indices[i]));
      }
      return order;
    };
  }

  /** A frame of these rows, in one partition. */
  public Dataset<Row> frame(SparkSession spark, List<? extends Record> rows) {
    return spark
        .createDataset(
            rows.stream().map(this::toSpark).toList(), SparkBuild.usable(storedEncoder()))
        .coalesce(1);
  }

  /** The rows with the table's own columns. The record must be public, as for any typed Dataset. */
  public Dataset<Row> stored(Dataset<R> rows) {
    return rows.select(parts.stream().map(TableColumn::stored).toArray(Column[]::new));
  }

  /** The reverse of {@link #stored}. */
  public Dataset<R> typed(Dataset<Row> frame) {
    return withAllColumns(frame)
        .select(
            Arrays.stream(type.getRecordComponents())
                .map(TableColumn::typed)
                .toArray(Column[]::new))
        .as(Datasets.encoder(type));
  }

  /** Collects a frame of this table, in no particular order. */
  public List<R> collect(Dataset<Row> frame) {
    return encoded(frame, columns).collectAsList().stream().map(this::fromSpark).toList();
  }

  /** These columns of a frame of this table, as rows of stored values. */
  Dataset<Row> encoded(Dataset<Row> frame, List<String> names) {
    return withAllColumns(frame)
        .select(names.stream().map(name -> col(name)).toArray(Column[]::new))
        .as(SparkBuild.usable(storedEncoder(names)));
  }

  public boolean hasArrays() {
    return parts.stream().anyMatch(part -> part.type().isArray());
  }

  @Nullable Object value(Record row, int index) {
    return parts.get(index).valueIn(row);
  }

  /** Adds, empty, the columns that an earlier release did not write. */
  public Dataset<Row> withAllColumns(Dataset<Row> stored) {
    List<String> present = List.of(stored.columns());
    Dataset<Row> whole = stored;
    for (int i = 0; i < columns.size(); i++) {
      if (!present.contains(columns.get(i))) {
        whole =
            whole.withColumn(
                columns.get(i), lit(null).cast(storedEncoder().schema().fields()[i].dataType()));
      }
    }
    return whole;
  }

  @SuppressWarnings("unchecked") // Both values come from one column.
  static int compare(@Nullable Object a, @Nullable Object b) {
    if (a == null || b == null) {
      return Boolean.compare(a != null, b != null);
    }
    if (a instanceof String left && b instanceof String right) {
      return left.equals(right)
          ? 0
          : UTF8String.fromString(left).compareTo(UTF8String.fromString(right));
    }
    return ((Comparable<Object>) a).compareTo(b);
  }
}
