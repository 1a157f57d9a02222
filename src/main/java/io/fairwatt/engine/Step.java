package io.fairwatt.engine;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a command over its subjects. Spark must know the columns before the work starts, so a
 * step names the records that its work writes and emits.
 *
 * @param name what the user is told; empty for a step that belongs to the one before
 * @param tables the rows that the work may write
 * @param values what it may emit: rows of tables, or public records
 * @param tasks the number of tasks that the user has asked for; null leaves it to {@link
 *     Datasets#tasks}
 */
public record Step(
    String name,
    List<Class<? extends Record>> tables,
    List<Class<? extends Record>> values,
    @Nullable Integer tasks)
    implements Serializable {
  public static final Step UNNAMED = named("");

  public static Step named(String name) {
    return new Step(name, List.of(), List.of(), null);
  }

  @SafeVarargs
  public final Step writing(Class<? extends Record>... rows) {
    return new Step(name, List.of(rows), values, tasks);
  }

  @SafeVarargs
  public final Step emitting(Class<? extends Record>... types) {
    return new Step(name, tables, List.of(types), tasks);
  }

  public Step inTasks(@Nullable Integer wanted) {
    return new Step(name, tables, values, wanted);
  }
}
