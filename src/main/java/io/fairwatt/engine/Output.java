package io.fairwatt.engine;

import io.fairwatt.model.Warning;

/** Where a command's work puts its results, on the driver or on an executor. */
public interface Output {
  /** Adds a row to the run's rows of its result table. */
  void write(Record row);

  default void writeAll(Iterable<? extends Record> rows) {
    rows.forEach(this::write);
  }

  void warn(Warning warning);
}
