package io.fairwatt.engine;

import static java.util.Comparator.comparing;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Runs the work on many subjects, and deals with their warnings and errors on the driver. */
public final class Outcomes {
  /** One result of a lane, or without a result its last word. */
  public record Outcome<R>(Notice notice, @Nullable R result) {}

  /** What the driver is told of a subject. The error is empty where there is none. */
  public record Notice(String subject, List<String> warnings, String error) {}

  /** One piece of the work on a subject. */
  public interface Work<S, R> extends Serializable {
    R apply(S subject, int piece);
  }

  private Outcomes() {}

  /** Works on subjects that the driver holds, such as the cases of a file. */
  public static <S, R> Dataset<R> of(
      Run run, List<S> subjects, int pieces, Class<R> type, Work<S, R> work) {
    int lanes = Shard.countFor(run, subjects.size(), pieces);
    List<S> all = List.copyOf(subjects);
    return settle(
        run,
        Datasets.spread(
            run.spark(),
            IntStream.range(0, lanes * all.size()).boxed().toList(),
            4 * run.cores(),
            task ->
                attempt(
                    "",
                    new Shard(task % lanes, lanes),
                    lane -> lane.each(pieces, piece -> work.apply(all.get(task / lanes), piece))),
            encoder(type)),
        type,
        Set.of(""),
        OnError.FAIL);
  }

  static String noHistory(String asset) {
    return "Asset '" + asset + "' has no history in the lake.";
  }

  static <R> Encoder<Outcome<R>> encoder(Class<R> type) {
    return Datasets.encoder(Outcome.class, type);
  }

  /** The results as they come, and then a notice. A fault of the user's ends the work early. */
  static <R> Iterator<Outcome<R>> attempt(
      String subject, Shard lane, Function<Shard, Iterator<R>> work) {
    return Datasets.drain(
        new Supplier<List<Outcome<R>>>() {
          private @Nullable Iterator<R> results;
          private boolean ended;

          @Override
          public List<Outcome<R>> get() {
            if (ended) {
              return List.of();
            }
            String error = "";
            try {
              results = results == null ? work.apply(lane) : results;
              if (results.hasNext()) {
                return List.of(new Outcome<>(new Notice(subject, List.of(), ""), results.next()));
              }
            } catch (BadInputException e) {
              error = String.valueOf(e.getMessage());
            }
            ended = true;
            return List.of(new Outcome<>(new Notice(subject, lane.warnings(), error), null));
          }
        });
  }

  /** Does the work, and gives the results of the subjects that had no error in any lane. */
  static <R> Dataset<R> settle(
      Run run, Dataset<Outcome<R>> outcomes, Class<R> type, Set<String> subjects, OnError onError) {
    // With its components as columns of their own, a later stage reads only those that it needs.
    Dataset<Row> kept =
        run.keep(
            outcomes.select(
                col("notice"), col("result").isNotNull().as("isResult"), col("result.*")));
    List<Notice> notices =
        Datasets.part(kept.where(functions.not(col("isResult"))), "notice", Notice.class)
            .collectAsList()
            .stream()
            .sorted(comparing(Notice::subject).thenComparing(Notice::error))
            .toList();
    SortedMap<String, String> errors = new TreeMap<>();
    subjects.forEach(name -> errors.put(name, noHistory(name)));
    notices.forEach(notice -> errors.remove(notice.subject));
    notices.stream()
        .filter(notice -> !notice.error.isEmpty())
        .forEach(notice -> errors.putIfAbsent(notice.subject, notice.error));
    run.store(new Rows().addAll(onError.handle(run, errors, subjects.size() - errors.size())));
    run.warnAll(
        notices.stream()
            .filter(notice -> !errors.containsKey(notice.subject))
            .flatMap(notice -> notice.warnings.stream()));
    return kept.where(
            col("isResult")
                .and(functions.not(col("notice.subject").isInCollection(errors.keySet()))))
        .drop("notice", "isResult")
        .as(Datasets.encoder(type));
  }
}
