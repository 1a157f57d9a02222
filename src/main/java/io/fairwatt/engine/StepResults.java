package io.fairwatt.engine;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.RecordEncoders;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.functions;

/** What a step's work has emitted. It stays on the executors until a method here asks for it. */
public final class StepResults {
  /** Names the group to which a value belongs. */
  public interface GroupKey<T> extends Serializable {
    String of(T value);
  }

  private static final String KEY = "key";

  private final Run run;
  private final Dataset<Row> parts;
  private final int subjects;

  StepResults(Run run, Dataset<Row> parts, int subjects) {
    this.run = run;
    this.parts = parts;
    this.subjects = subjects;
  }

  /** Brings all values of a type to the driver, in no particular order. They must be few. */
  public <T extends Record> List<T> collect(Class<T> type) {
    return lists(Map.of(StepColumns.emitted(type), type)).collectAsList().stream()
        .flatMap(row -> StepColumns.fromSpark(type, row.<List<?>>getAs(0)).stream())
        .toList();
  }

  /** Brings the values with the same key together on an executor, and works on each group. */
  public <T extends Record> StepResults forEachGroup(
      Step step, Class<T> type, GroupKey<T> key, Work<List<T>> work) {
    Map<String, AgnosticEncoder<?>> columns = new LinkedHashMap<>();
    columns.put(KEY, RecordEncoders.describe(String.class));
    columns.put("value", StepColumns.describe(type));
    Dataset<Row> keyed =
        lists(Map.of(StepColumns.emitted(type), type))
            .flatMap(
                (FlatMapFunction<Row, Row>)
                    row ->
                        StepColumns.fromSpark(type, row.<List<?>>getAs(0)).stream()
                            .map(
                                value ->
                                    RowFactory.create(key.of(value), StepColumns.toSpark(value)))
                            .iterator(),
                RecordEncoders.ofRows(columns));
    return run.forEachGroup(
        step,
        keyed,
        KEY,
        subjects,
        (group, out) ->
            work.apply(
                StepColumns.fromSpark(type, group.stream().map(row -> row.get(1)).toList()), out));
  }

  /** Adds all values of a public type up on the executors, and works on their sum. */
  public <T extends Record> StepResults forSum(
      Step step, Class<T> type, Datasets.Adder<T> adder, Work<T> work) {
    run.begin(step, 0);
    return new FanOut(run, step)
        .<T>over(Datasets.sum(dataset(type), adder)::flatMap, sum -> FanOut.Task.whole(sum, work));
  }

  /** Like {@link #forSum}, with one sum for each key. Each task adds up its own values first. */
  public <T extends Record> StepResults forEachSum(
      Step step, Class<T> type, GroupKey<T> key, Datasets.Adder<T> adder, Work<T> work) {
    Dataset<T> partial =
        dataset(type)
            .mapPartitions(
                (MapPartitionsFunction<T, T>)
                    values -> {
                      Map<String, T> sums = new HashMap<>();
                      values.forEachRemaining(
                          value -> sums.merge(key.of(value), value, adder::add));
                      return sums.values().iterator();
                    },
                Datasets.encoder(type));
    Dataset<Row> lists =
        partial.select(functions.array(functions.struct(col("*"))).as(StepColumns.emitted(type)));
    return new StepResults(run, lists, run.cores())
        .forEachGroup(
            step,
            type,
            key,
            (sums, out) -> work.apply(sums.stream().reduce(adder::add).orElseThrow(), out));
  }

  /** The values of a public type, for a command whose Spark plan is its own. */
  public <T extends Record> Dataset<T> dataset(Class<T> type) {
    return Datasets.elements(fewerPartitions(), StepColumns.emitted(type), type);
  }

  /**
   * Stores the written rows. Small tables pass through the driver, which is fastest and lets the
   * report use them at once, and the executors write the others.
   */
  void store(Map<Class<? extends Record>, Long> sizes) {
    Map<String, Class<? extends Record>> small = new LinkedHashMap<>();
    for (var table : sizes.entrySet().stream().sorted(Map.Entry.comparingByValue()).toList()) {
      String column = StepColumns.written(table.getKey());
      if (table.getValue() == 0) {
        continue;
      }
      if (run.reserveOnDriver(table.getValue())) {
        small.put(column, table.getKey());
      } else {
        run.writeFromExecutors(
            table.getKey(), fewerPartitions().select(functions.inline(col(column))));
      }
    }
    List<Class<? extends Record>> tables = List.copyOf(small.values());
    for (Row row : small.isEmpty() ? List.<Row>of() : lists(small).collectAsList()) {
      for (int i = 0; i < tables.size(); i++) {
        run.writeAll(StepColumns.fromSpark(tables.get(i), row.<List<?>>getAs(i)));
      }
    }
  }

  /** Reading output is light beside making it, so it needs fewer tasks. */
  private Dataset<Row> fewerPartitions() {
    return parts.coalesce(Math.max(run.cores(), run.tasks(subjects) / 4));
  }

  private Dataset<Row> lists(Map<String, Class<? extends Record>> columns) {
    Map<String, AgnosticEncoder<?>> lists = new LinkedHashMap<>();
    columns.forEach(
        (name, type) -> lists.put(name, RecordEncoders.listOf(StepColumns.describe(type))));
    return fewerPartitions()
        .select(columns.keySet().stream().map(functions::col).toArray(Column[]::new))
        .as(RecordEncoders.ofRows(lists));
  }
}
