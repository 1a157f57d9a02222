package io.fairwatt.lake;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.unix_micros;

import io.fairwatt.model.BadInputException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;

/**
 * Drops old runs and rows of no complete run, and compacts the tables.
 *
 * @param olderThan the age of the runs to drop; none keeps all
 * @param dryRun whether only to say what would be done
 */
public record Maintenance(Optional<Duration> olderThan, boolean dryRun) {
  /** What is done to one table. */
  public record TableChange(String table, long droppedRows, long filesBefore, long filesAfter) {}

  /** What was done, or would be. A dry run compacts nothing, so its counts of files stay. */
  public record MaintenanceOutcome(
      boolean dryRun, List<RunRow> droppedRuns, List<TableChange> tables) {}

  public MaintenanceOutcome on(Lake lake) {
    Ledger ledger = new Ledger(lake);
    if (!lake.has(Ledger.TABLE)) {
      throw BadInputException.of(
          "The lake %s has no runs table, so nothing tells which rows to keep.", lake.root());
    }
    lake.claim();
    Instant limit = olderThan.map(Instant.now()::minus).orElse(Instant.EPOCH);
    List<RunRow> runs = ledger.all();
    List<RunRow> old =
        runs.stream().filter(run -> run.times().finishedAt().isBefore(limit)).toList();
    List<String> kept =
        runs.stream()
            .filter(
                run ->
                    run.status() == RunRow.RunStatus.COMPLETE
                        && !run.times().finishedAt().isBefore(limit))
            .map(RunRow::runId)
            .toList();
    // The ledger goes first: after a kill no run is listed without its rows, and the rest go next
    // time.
    List<TableChange> changes = new ArrayList<>();
    changes.add(
        tidy(
            lake,
            Ledger.TABLE,
            unix_micros(col("finished_at")).lt(ChronoUnit.MICROS.between(Instant.EPOCH, limit))));
    for (String table : lake.tables()) {
      if (lake.holdsResults(table)) {
        changes.add(tidy(lake, table, not(col(Lake.RUN_ID).isInCollection(kept))));
      } else if (!table.equals(Ledger.TABLE)) {
        if (!dryRun) {
          lake.retain(table);
        }
        changes.add(tidy(lake, table, lit(false)));
      }
    }
    return new MaintenanceOutcome(dryRun, old, changes);
  }

  private TableChange tidy(Lake lake, String table, Column unwanted) {
    long before = lake.read(table).inputFiles().length;
    long rows = lake.read(table).where(unwanted).count();
    if (dryRun) {
      return new TableChange(table, rows, before, before);
    }
    if (rows > 0) {
      lake.delete(table, unwanted);
    }
    lake.delta(table).optimize().executeCompaction();
    // Frees only what the table's own retention has let go, which spares replays and readers.
    // Delta prints its count to the console.
    scala.Console.withOut(OutputStream.nullOutputStream(), () -> lake.delta(table).vacuum());
    return new TableChange(table, rows, before, lake.read(table).inputFiles().length);
  }
}
