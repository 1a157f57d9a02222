package io.fairwatt.lake;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Builds a record, and the records inside it, from the flat list of their components. */
final class RecordBuilder {
  private final Constructor<?> constructor;

  /** For each component, the builder of its record, or null where it is a plain value. */
  private final @Nullable RecordBuilder[] nested;

  RecordBuilder(Class<?> record) {
    Class<?>[] types =
        Arrays.stream(record.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      constructor = record.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    constructor.setAccessible(true);
    nested = new RecordBuilder[types.length];
    for (int i = 0; i < types.length; i++) {
      nested[i] = types[i].isRecord() ? new RecordBuilder(types[i]) : null;
    }
  }

  Object build(Iterator<@Nullable Object> components) {
    @Nullable Object[] arguments = new Object[nested.length];
    for (int i = 0; i < arguments.length; i++) {
      RecordBuilder part = nested[i];
      arguments[i] = part == null ? components.next() : part.build(components);
    }
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
