package io.fairwatt.lake;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records of any number of types, such as the rows of several result tables, in memory. */
public final class Rows implements Iterable<Record> {

  private final Map<Class<? extends Record>, List<Record>> byTable = new LinkedHashMap<>();

  public Rows add(Record row) {
    byTable.computeIfAbsent(row.getClass(), unused -> new ArrayList<>()).add(row);
    return this;
  }

  public Rows addAll(Iterable<? extends Record> rows) {
    rows.forEach(this::add);
    return this;
  }

  @Override
  public Iterator<Record> iterator() {
    return byTable.values().stream().flatMap(List::stream).iterator();
  }

  public <R extends Record> List<R> of(Class<R> table) {
    return byTable.getOrDefault(table, List.of()).stream().map(table::cast).toList();
  }

  public Set<Class<? extends Record>> tables() {
    return Collections.unmodifiableSet(byTable.keySet());
  }
}
