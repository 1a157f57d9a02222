package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;

import io.delta.kernel.data.ArrayValue;
import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.defaults.internal.data.vector.DefaultGenericVector;
import io.delta.kernel.types.ArrayType;
import io.delta.kernel.types.BooleanType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.DoubleType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.types.LongType;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.TimestampType;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Converts between a table's stored values, see {@link TableSchema#values}, and Delta Kernel's. */
final class KernelValues {
  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          String.class, StringType.STRING,
          Boolean.class, BooleanType.BOOLEAN,
          Integer.class, IntegerType.INTEGER,
          Long.class, LongType.LONG,
          Double.class, DoubleType.DOUBLE,
          LocalDate.class, DateType.DATE,
          Instant.class, TimestampType.TIMESTAMP,
          double[].class, new ArrayType(DoubleType.DOUBLE, true),
          int[].class, new ArrayType(IntegerType.INTEGER, true));

  private KernelValues() {}

  static DataType typeOf(TableColumn column) {
    return requireNonNull(
        TYPES.get(column.storedType()), () -> "A table has no column type for " + column.type());
  }

  static @Nullable Object read(ColumnVector column, int row) {
    DataType type = column.getDataType();
    if (column.isNullAt(row)) {
      return null;
    } else if (type instanceof DoubleType) {
      return column.getDouble(row);
    } else if (type instanceof StringType) {
      return column.getString(row);
    } else if (type instanceof IntegerType) {
      return column.getInt(row);
    } else if (type instanceof LongType) {
      return column.getLong(row);
    } else if (type instanceof BooleanType) {
      return column.getBoolean(row);
    } else if (type instanceof DateType) {
      return LocalDate.ofEpochDay(column.getInt(row));
    } else if (type instanceof TimestampType) {
      return Instant.EPOCH.plus(column.getLong(row), ChronoUnit.MICROS);
    }
    ColumnVector elements = column.getArray(row).getElements();
    Object array =
        elements.getDataType() instanceof DoubleType
            ? new double[elements.getSize()]
            : new int[elements.getSize()];
    for (int i = 0; i < elements.getSize(); i++) {
      Array.set(array, i, read(elements, i));
    }
    return array;
  }

  static ColumnVector vector(DataType type, int size, IntFunction<@Nullable Object> values) {
    @Nullable Object[] converted = new Object[size];
    for (int row = 0; row < size; row++) {
      converted[row] = written(type, values.apply(row));
    }
    return DefaultGenericVector.fromArray(type, converted);
  }

  private static @Nullable Object written(DataType type, @Nullable Object value) {
    if (value instanceof LocalDate date) {
      return Math.toIntExact(date.toEpochDay());
    } else if (value instanceof Instant instant) {
      return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1_000;
    } else if (value != null && type instanceof ArrayType array) {
      return new Elements(
          vector(array.getElementType(), Array.getLength(value), i -> Array.get(value, i)));
    }
    return value;
  }

  private record Elements(ColumnVector elements) implements ArrayValue {
    @Override
    public int getSize() {
      return elements.getSize();
    }

    @Override
    public ColumnVector getElements() {
      return elements;
    }
  }
}
