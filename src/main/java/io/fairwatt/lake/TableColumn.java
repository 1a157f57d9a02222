package io.fairwatt.lake;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * One column of a table, and the component that it holds.
 *
 * @param path from the row down to the component, through the parts that the row is built from
 */
record TableColumn(List<RecordComponent> path) {
  /** The columns of a record in order. A component that is a record stands for its own columns. */
  static List<TableColumn> under(List<RecordComponent> parents, Class<?> record) {
    List<TableColumn> columns = new ArrayList<>();
    for (RecordComponent component : record.getRecordComponents()) {
      component.getAccessor().setAccessible(true);
      List<RecordComponent> path = Stream.concat(parents.stream(), Stream.of(component)).toList();
      columns.addAll(
          component.getType().isRecord()
              ? under(path, component.getType())
              : List.of(new TableColumn(path)));
    }
    return columns;
  }

  static String nameOf(RecordComponent component) {
    ColumnName named = component.getAnnotation(ColumnName.class);
    return named != null
        ? named.value()
        : component.getName().replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  String name() {
    return nameOf(path.get(path.size() - 1));
  }

  Class<?> type() {
    return path.get(path.size() - 1).getType();
  }

  /** The Java type of its stored values: an enum's is its label's, and any may be null. */
  Class<?> storedType() {
    return type().isEnum() ? String.class : ClassUtils.primitiveToWrapper(type());
  }

  /** Its name in a typed Dataset. */
  String field() {
    return path.stream().map(RecordComponent::getName).collect(joining("."));
  }

  /** From a typed Dataset's column to the table's: enums by label, and NaN as null. */
  Column stored() {
    Column field = col(field());
    if (type() == double.class || type() == Double.class) {
      return functions.nanvl(field, lit(null)).as(name());
    }
    return (Labelled.class.isAssignableFrom(type()) ? functions.lower(field) : field).as(name());
  }

  /** The reverse of {@link #stored}. */
  static Column typed(RecordComponent component) {
    Class<?> type = component.getType();
    Column stored = col(nameOf(component));
    Column typed =
        type.isRecord()
            ? functions.struct(
                Arrays.stream(type.getRecordComponents())
                    .map(TableColumn::typed)
                    .toArray(Column[]::new))
            : type == double.class
                ? functions.coalesce(stored, lit(Double.NaN))
                : type == boolean.class
                    ? functions.coalesce(stored, lit(false))
                    : Labelled.class.isAssignableFrom(type) ? functions.upper(stored) : stored;
    return typed.as(component.getName());
  }

  /** The reverse of {@link #valueIn}. The table's name is for the error. */
  @Nullable Object component(@Nullable Object stored, String table) {
    Class<?> type = type();
    if (stored == null) {
      return type == double.class ? (Object) Double.NaN : type == boolean.class ? false : null;
    }
    if (!type.isEnum()) {
      return stored;
    }
    for (Object constant : type.getEnumConstants()) {
      if (((Enum<?>) constant).name().equalsIgnoreCase((String) stored)) {
        return constant;
      }
    }
    throw BadInputException.of(
        "The table %s holds '%s', which this release does not know.",
        table, ((String) stored).toLowerCase(Locale.ROOT));
  }

  /** A row's value as the table holds it. */
  @Nullable Object valueIn(Record row) {
    Object value = row;
    try {
      for (RecordComponent component : path) {
        value = component.getAccessor().invoke(value);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    if (value instanceof Enum<?> constant) {
      return constant instanceof Labelled labelled ? labelled.label() : constant.name();
    }
    return value instanceof Double number && number.isNaN() ? null : value;
  }

  /** What the column holds, where anything says so. */
  Optional<String> meaning() {
    Meaning own = path.get(path.size() - 1).getAnnotation(Meaning.class);
    return own != null ? Optional.of(own.value()) : SharedColumns.meaning(name());
  }
}
