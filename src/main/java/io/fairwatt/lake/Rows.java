package io.fairwatt.lake;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Encoder;

/** Result rows for any number of {@link Table}s: what one unit of work produces. */
public final class Rows implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<Class<? extends Record>, List<Record>> byTable = new LinkedHashMap<>();

  public Rows add(Record row) {
    byTable.computeIfAbsent(row.getClass(), unused -> new ArrayList<>()).add(row);
    return this;
  }

  public Rows addAll(Iterable<? extends Record> rows) {
    rows.forEach(this::add);
    return this;
  }

  public Rows addAll(Rows other) {
    other.byTable.values().forEach(this::addAll);
    return this;
  }

  public <R extends Record> List<R> of(Class<R> table) {
    return byTable.getOrDefault(table, List.of()).stream().map(table::cast).toList();
  }

  public Set<Class<? extends Record>> tables() {
    return Collections.unmodifiableSet(byTable.keySet());
  }

  public static Encoder<Rows> encoder() {
    return Datasets.encoder(Rows.class);
  }
}
