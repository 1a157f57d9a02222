package io.fairwatt.lake;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/** The tables that a lake may hold: its inputs, its ledger, and the commands' results. */
public record Tables(List<Class<? extends Record>> types) {
  public List<TableSchema<?>> all() {
    return types.stream().<TableSchema<?>>map(TableSchema::of).toList();
  }

  public Optional<TableSchema<?>> named(String name) {
    return types.stream()
        .filter(type -> nameOf(type).equals(name))
        .findFirst()
        .map(TableSchema::of);
  }

  List<String> names() {
    return types.stream().map(Tables::nameOf).toList();
  }

  /** Spares a short command the reflection over every table's columns. */
  private static String nameOf(Class<? extends Record> type) {
    return requireNonNull(type.getAnnotation(Table.class)).name();
  }
}
