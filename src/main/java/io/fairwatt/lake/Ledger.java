package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Reads and writes the {@code runs} table. */
public record Ledger(Lake lake) {
  private static final TableSchema<RunRow> RUNS = TableSchema.of(RunRow.class);
  static final String TABLE = RUNS.name();
  private static final String UNFINISHED = "unfinished-runs";

  /** All runs, oldest first. */
  public List<RunRow> all() {
    return lake.rows(RUNS);
  }

  public Optional<RunRow> complete(String runId) {
    return latest(run -> run.runId().equals(runId));
  }

  /** The newest complete run that passes a test. */
  public Optional<RunRow> latest(Predicate<RunRow> test) {
    return all().stream()
        .filter(run -> run.status() == RunRow.RunStatus.COMPLETE)
        .filter(test)
        .reduce((older, newer) -> newer);
  }

  /** The complete runs that wrote a table, oldest first. There must be one. */
  public List<RunRow> writersOf(String table) {
    List<RunRow> complete =
        all().stream().filter(run -> run.status() == RunRow.RunStatus.COMPLETE).toList();
    List<RunRow> writers =
        complete.stream().filter(run -> run.tableNames().contains(table)).toList();
    if (writers.isEmpty()) {
      List<String> written =
          complete.stream().flatMap(run -> run.tableNames().stream()).distinct().toList();
      throw BadInputException.of(
          "No complete run in %s has rows in %s.%s",
          lake.root(), table, Spelling.suggest(table, written));
    }
    return writers;
  }

  /** A result table's rows of the newest complete run that wrote it. */
  public Dataset<Row> latestRows(String table) {
    List<RunRow> writers = writersOf(table);
    return lake.read(table)
        .where(col(Lake.RUN_ID).equalTo(writers.get(writers.size() - 1).runId()));
  }

  public RunRow require(String runId) {
    return complete(runId)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "The lake %s has no complete run '%s'. The runs command lists them.",
                    lake.root(), runId));
  }

  /**
   * From now on notes each table before the run appends to it, so that {@link #discardUnfinished}
   * finds its rows even after a kill. The run's loads stand only if it completes.
   */
  public void begin(String runId) {
    lake.journal().beginRun();
    lake.beforeAppend(
        table -> {
          if (!table.equals(TABLE)) {
            lake.files().writeText(notes(runId) + "/" + table, "");
          }
        });
  }

  /** Removes the rows of runs that began and did not complete. No other run can be under way. */
  public void discardUnfinished() {
    lake.claim();
    for (FileStatus folder : lake.files().list(lake.ownFile(UNFINISHED))) {
      String runId = folder.getPath().getName();
      // A kill may have come between the run's entry and the removal of its notes.
      if (complete(runId).isEmpty()) {
        Parallel.run(
            lake.files(),
            lake.files().list(notes(runId)).stream()
                .<Runnable>map(note -> () -> lake.deleteRun(note.getPath().getName(), runId))
                .toList());
      }
      lake.files().delete(notes(runId));
    }
  }

  /** Ends a run. One that failed loses its rows and its loads. */
  public void record(RunRow run) {
    lake.append(RUNS, List.of(run), Optional.empty());
    lake.journal().endRun(run.status() == RunRow.RunStatus.COMPLETE);
    if (run.status() == RunRow.RunStatus.COMPLETE) {
      lake.files().delete(notes(run.runId()));
    } else {
      discardUnfinished();
    }
  }

  /** Whether a run has completed after a version of the ledger. */
  boolean hasCompletedSince(long version) {
    Set<RunRow> before = Set.copyOf(lake.rows(RUNS, version));
    return latest(run -> !before.contains(run)).isPresent();
  }

  /**
   * The complete runs under a scheduler's id, oldest first. One that was made again, because its
   * inputs had changed, has a number after that id.
   */
  public List<RunRow> attempts(String givenId) {
    return all().stream()
        .filter(run -> run.status() == RunRow.RunStatus.COMPLETE)
        .filter(run -> run.runId().equals(givenId) || givenId.equals(run.repeats()))
        .toList();
  }

  private String notes(String runId) {
    return lake.ownFile(UNFINISHED + "/" + runId);
  }
}
