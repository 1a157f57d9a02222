package io.fairwatt.engine;

import static java.util.Comparator.comparing;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.engine.StepColumns.PartStatus;
import io.fairwatt.lake.Datasets;
import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which work is spread over Spark. It runs a step's work on every subject, passes
 * the warnings on, applies {@code on-error}, and stores the rows that the work wrote.
 *
 * @param subjects the names of those that may fail one by one; empty where any error ends the run
 */
record FanOut(Run run, Step step, Set<String> subjects, OnError onError) {
  /** Some parts of the work on one subject. */
  record Task(String subject, Shard shard, Function<TaskOutput, IntConsumer> prepare) {
    static <S> Task whole(S subject, Work<S> work) {
      return new Task("", new Shard(0, 1, 1), out -> part -> work.apply(subject, out));
    }
  }

  /** Finds the task that an element of a Dataset stands for, if there is one. */
  interface TaskFinder<X> extends Serializable {
    @Nullable Task of(X input);
  }

  /** A Dataset, or its groups. */
  interface Source<X> {
    Dataset<Row> flatMap(FlatMapFunction<X, Row> function, Encoder<Row> encoder);
  }

  FanOut(Run run, Step step) {
    this(run, step, Set.of(), OnError.FAIL);
  }

  <X> StepResults over(Source<X> inputs, TaskFinder<X> tasks) {
    StepColumns columns = new StepColumns(step);
    Dataset<Row> parts =
        run.keep(inputs.flatMap(input -> rows(tasks.of(input), columns), columns.encoder()));
    List<PartStatus> statuses =
        Datasets.part(parts, StepColumns.STATUS, PartStatus.class).collectAsList().stream()
            .sorted(comparing(PartStatus::subject).thenComparing(PartStatus::error))
            .toList();
    Set<String> failed = leaveOutFailed(statuses);
    List<PartStatus> good =
        statuses.stream().filter(part -> !failed.contains(part.subject())).toList();
    run.warnAll(good.stream().flatMap(part -> part.warnings().stream()));
    StepResults results =
        new StepResults(
            run,
            failed.isEmpty()
                ? parts
                : parts.where(
                    functions.not(col(StepColumns.STATUS + ".subject").isInCollection(failed))),
            Math.max(subjects.size(), run.cores()));
    Map<Class<? extends Record>, Long> sizes = new LinkedHashMap<>();
    for (int i = 0; i < step.tables().size(); i++) {
      int table = i;
      sizes.put(step.tables().get(i), good.stream().mapToLong(part -> part.sizes()[table]).sum());
    }
    results.store(sizes);
    return results;
  }

  /** Gives the subjects that had an error in any of their parts, unless that ends the run. */
  private Set<String> leaveOutFailed(List<PartStatus> statuses) {
    SortedMap<String, String> errors = new TreeMap<>();
    subjects.forEach(name -> errors.put(name, AssetRunner.noHistory(name)));
    statuses.forEach(part -> errors.remove(part.subject()));
    statuses.stream()
        .filter(part -> !part.error().isEmpty())
        .forEach(part -> errors.putIfAbsent(part.subject(), part.error()));
    run.writeAll(onError.handle(run, errors, Math.max(0, subjects.size() - errors.size())));
    return errors.keySet();
  }

  /** Does one part each time that Spark asks for a row. A user's mistake ends the task early. */
  private static Iterator<Row> rows(@Nullable Task task, StepColumns columns) {
    if (task == null) {
      return Collections.emptyIterator();
    }
    return new Iterator<>() {
      private final PrimitiveIterator.OfInt parts = task.shard.iterator();
      private final TaskOutput out = new TaskOutput();
      private @Nullable IntConsumer work;
      private String error = "";

      @Override
      public boolean hasNext() {
        return error.isEmpty() && parts.hasNext();
      }

      @Override
      public Row next() {
        try {
          work = work == null ? task.prepare.apply(out) : work;
          work.accept(parts.nextInt());
        } catch (BadInputException e) {
          error = String.valueOf(e.getMessage());
        }
        Row row = columns.row(task.subject, out, error);
        out.clear();
        return row;
      }
    };
  }
}
