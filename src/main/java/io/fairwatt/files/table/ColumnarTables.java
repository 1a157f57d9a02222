package io.fairwatt.files.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Presents a Parquet or Delta table, which Spark reads, as rows like any other file's. */
public final class ColumnarTables {
  private ColumnarTables() {}

  /** Reads one group's rows, on an executor. */
  public interface GroupReader<T> extends Serializable {
    List<T> of(TableReader reader);
  }

  public static Dataset<Row> load(SparkSession spark, FileStore store, String location) {
    try {
      return spark
          .read()
          .format(store.exists(FileStore.child(location, "_delta_log")) ? "delta" : "parquet")
          .load(store.forSpark(location));
    } catch (Exception e) {
      throw BadInputException.of(
          "%s cannot be read as Parquet or Delta: %s",
          location, String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** Reads the rows in groups that share a column's value, or as one group for column -1. */
  public static <T> Dataset<T> read(
      Dataset<Row> frame,
      String location,
      int groupColumn,
      ReadOptions options,
      GroupReader<T> reading,
      Encoder<T> encoder) {
    String[] header = frame.columns();
    Dataset<Row> renamed =
        frame.toDF(IntStream.range(0, header.length).mapToObj(i -> "c" + i).toArray(String[]::new));
    List<Column> cells = new ArrayList<>();
    for (StructField field : renamed.schema().fields()) {
      cells.add(cell(col(field.name()), field.dataType()).as(field.name()));
    }
    cells.add(functions.monotonically_increasing_id().as("position"));
    cells.add(
        (groupColumn < 0
                ? lit("")
                : functions.coalesce(col("c" + groupColumn).cast("string"), lit("")))
            .as("group"));
    Dataset<Row> plain = renamed.select(cells.toArray(Column[]::new));
    return plain
        .groupBy(col("group"))
        .as(Encoders.STRING(), Encoders.row(plain.schema()))
        .flatMapSortedGroups(
            new Column[] {col("position")},
            (FlatMapGroupsFunction<String, Row, T>)
                (group, rows) ->
                    reading
                        .of(
                            new TableReader(
                                new TableRef(location, group, ""), source(header, rows), options))
                        .iterator(),
            encoder);
  }

  private static Column cell(Column column, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      return Datasets.isoInstant(column);
    }
    // Through text, so that the float 0.1 becomes the double 0.1.
    return type instanceof NumericType
        ? functions.nanvl(column.cast("string").cast("double"), lit(null))
        : column.cast("string");
  }

  private static RowSource source(String[] header, Iterator<Row> rows) {
    int[] number = {0};
    return new RowSource(
        () ->
            ++number[0] == 1
                ? new TableRow(1, header)
                : rows.hasNext() ? row(number[0], rows.next(), header.length) : null,
        (char) 0,
        false,
        () -> {});
  }

  private static TableRow row(int number, Row row, int width) {
    @Nullable Object[] cells = new Object[width];
    for (int i = 0; i < width; i++) {
      cells[i] = row.get(i) instanceof String text ? TableRow.trimmed(text) : row.get(i);
    }
    return new TableRow(number, cells);
  }
}
