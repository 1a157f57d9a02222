package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * How a record component travels to and from a Spark row. Dates and instants travel as numbers, so
 * that no time zone or session setting can shift them.
 */
record ColumnType(Class<?> javaType, DataType carrier) {
  private static final Map<Class<?>, DataType> CARRIERS =
      Map.ofEntries(
          Map.entry(String.class, DataTypes.StringType),
          Map.entry(int.class, DataTypes.IntegerType),
          Map.entry(Integer.class, DataTypes.IntegerType),
          Map.entry(long.class, DataTypes.LongType),
          Map.entry(Long.class, DataTypes.LongType),
          Map.entry(double.class, DataTypes.DoubleType),
          Map.entry(Double.class, DataTypes.DoubleType),
          Map.entry(boolean.class, DataTypes.BooleanType),
          Map.entry(Boolean.class, DataTypes.BooleanType),
          Map.entry(LocalDate.class, DataTypes.IntegerType),
          Map.entry(YearMonth.class, DataTypes.IntegerType),
          Map.entry(Instant.class, DataTypes.LongType),
          Map.entry(double[].class, DataTypes.createArrayType(DataTypes.DoubleType, false)),
          Map.entry(int[].class, DataTypes.createArrayType(DataTypes.IntegerType, false)));

  static ColumnType of(Class<?> type) {
    return new ColumnType(
        type,
        type.isEnum()
            ? DataTypes.StringType
            : requireNonNull(CARRIERS.get(type), () -> "No column type for " + type));
  }

  Column stored(Column carried) {
    return isDate()
        ? functions.date_from_unix_date(carried)
        : javaType == Instant.class ? functions.timestamp_micros(carried) : carried;
  }

  Column carried(Column stored) {
    return isDate()
        ? functions.unix_date(stored)
        : javaType == Instant.class ? functions.unix_micros(stored) : stored;
  }

  /** The value as users see it: enums by label, months by first day, and NaN as null. */
  static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Enum<?> constant) {
      return constant instanceof Labelled labelled ? labelled.label() : constant.name();
    }
    if (value instanceof YearMonth month) {
      return month.atDay(1);
    }
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  static @Nullable Object encode(@Nullable Object plain) {
    if (plain instanceof LocalDate date) {
      return (int) date.toEpochDay();
    }
    return plain instanceof Instant instant
        ? (Object) ChronoUnit.MICROS.between(Instant.EPOCH, instant)
        : plain;
  }

  @Nullable Object decode(Row row, int index) {
    if (row.isNullAt(index)) {
      return javaType == double.class ? Double.NaN : null;
    }
    if (javaType.isEnum()) {
      return constant(row.getString(index));
    }
    if (isDate()) {
      LocalDate date = LocalDate.ofEpochDay(row.getInt(index));
      return javaType == YearMonth.class ? YearMonth.from(date) : date;
    }
    if (javaType == Instant.class) {
      return Instant.EPOCH.plus(row.getLong(index), ChronoUnit.MICROS);
    }
    if (javaType == double[].class) {
      List<Double> boxed = row.getList(index);
      double[] values = new double[boxed.size()];
      Arrays.setAll(values, boxed::get);
      return values;
    }
    if (javaType == int[].class) {
      return row.<Integer>getList(index).stream().mapToInt(Integer::intValue).toArray();
    }
    return row.get(index);
  }

  private Object constant(String label) {
    for (Object constant : javaType.getEnumConstants()) {
      if (label.equals(plain(constant))) {
        return constant;
      }
    }
    throw BadInputException.of(
        "The lake holds an unknown %s: '%s'.", javaType.getSimpleName(), label);
  }

  private boolean isDate() {
    return javaType == LocalDate.class || javaType == YearMonth.class;
  }
}
