package io.fairwatt.lake;

import io.fairwatt.model.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads and writes the {@code runs} table. */
public record Ledger(Lake lake) {
  private static final TableSchema<RunRow> RUNS = TableSchema.of(RunRow.class);

  /** All runs, oldest first. */
  public List<RunRow> all() {
    return lake.has(RUNS.name())
        ? RUNS.collect(lake.read(RUNS.name())).stream().sorted(RUNS.order()).toList()
        : List.of();
  }

  public Optional<RunRow> complete(String runId) {
    return latest(run -> run.runId().equals(runId));
  }

  /** The newest complete run that passes a test. */
  public Optional<RunRow> latest(Predicate<RunRow> test) {
    return all().stream()
        .filter(run -> run.status() == RunRow.Status.COMPLETE)
        .filter(test)
        .reduce((older, newer) -> newer);
  }

  public RunRow require(String runId) {
    return complete(runId)
        .orElseThrow(
            () ->
                BadInputException.of(
                    "The lake %s has no complete run '%s'. The runs command lists them.",
                    lake.root(), runId));
  }

  public void record(RunRow run) {
    lake.append(RUNS.name(), RUNS.frame(lake.spark(), List.of(run)));
  }
}
