package io.fairwatt.lake;

import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;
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
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;

/**
 * Drops old runs and rows of no complete run, and compacts the tables.
 *
 * @param olderThan the age of the runs to drop; none keeps all
 * @param dryRun whether only to say what would be done
 */
public record Maintenance(Optional<Duration> olderThan, boolean dryRun) {
  /**
   * What is done to one table.
   *
   * @param leftToCatalog whether Delta refused to compact it or to free its files
   */
  public record TableChange(
      String table, long droppedRows, long filesBefore, long filesAfter, boolean leftToCatalog) {}

  /** What was done, or would be. A dry run compacts nothing, so its counts of files stay. */
  public record MaintenanceOutcome(
      boolean dryRun, List<RunRow> droppedRuns, List<TableChange> tables) {}

  /** Tidies a lake, and names each step as it begins. */
  public MaintenanceOutcome on(Lake lake, Consumer<String> steps) {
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
    Set<String> kept =
        runs.stream()
            .filter(
                run ->
                    run.status() == RunRow.RunStatus.COMPLETE
                        && !run.times().finishedAt().isBefore(limit))
            .map(RunRow::runId)
            .collect(toSet());
    // The ledger goes first: after a kill no run is listed without its rows, and the rest go next
    // time.
    List<TableChange> changes = new ArrayList<>();
    steps.accept("Tidying " + Ledger.TABLE);
    changes.add(
        tidy(
            lake,
            Ledger.TABLE,
            old.isEmpty()
                ? Optional.empty()
                : Optional.of(
                    unix_micros(col("finished_at"))
                        .lt(ChronoUnit.MICROS.between(Instant.EPOCH, limit)))));
    List<String> tables =
        lake.tables().stream().filter(name -> !name.equals(Ledger.TABLE)).toList();
    for (String table : tables) {
      steps.accept(
          "Tidying " + table + ", table " + (changes.size() + 1) + " of " + (tables.size() + 1));
      if (lake.holdsResults(table)) {
        changes.add(tidy(lake, table, rowsOfOtherRuns(lake, table, kept)));
      } else {
        if (!dryRun) {
          lake.inputTables().retain(table);
        }
        changes.add(tidy(lake, table, Optional.empty()));
      }
    }
    return new MaintenanceOutcome(dryRun, old, changes);
  }

  /**
   * Each step through delta-spark takes seconds, so those are skipped that the log shows needless.
   *
   * @param unwanted the rows to drop, unless it is known that there are none
   */
  private TableChange tidy(Lake lake, String table, Optional<Column> unwanted) {
    long before = fileCount(lake, table);
    long rows = unwanted.map(condition -> lake.read(table).where(condition).count()).orElse(0L);
    if (dryRun) {
      return new TableChange(table, rows, before, before, false);
    }
    if (rows > 0) {
      lake.delete(table, unwanted.orElseThrow());
    }
    boolean refused = false;
    if (lake.snapshot(table).map(Maintenance::hasFilesToJoin).orElse(true)) {
      refused = isLeftToCatalog(() -> lake.delta(table).optimize().executeCompaction());
    }
    if (lake.snapshot(table).map(snapshot -> hasFilesToFree(lake.files(), snapshot)).orElse(true)) {
      // Frees only what the table's own retention has let go, which spares replays and readers.
      // Delta prints its count to the console.
      refused |=
          isLeftToCatalog(
              () ->
                  scala.Console.withOut(
                      OutputStream.nullOutputStream(), lake.delta(table)::vacuum));
    }
    return new TableChange(table, rows, before, fileCount(lake, table), refused);
  }

  /**
   * Tries a step, and tells whether Delta refused it because a catalog manages the table's commits.
   * Delta 4.1 refuses VACUUM there, and 4.2 OPTIMIZE too.
   */
  static boolean isLeftToCatalog(Runnable step) {
    try {
      step.run();
      return false;
    } catch (UnsupportedOperationException e) {
      if (!String.valueOf(e.getMessage()).matches("(?s).*DELTA_UNSUPPORTED_\\w*MANAGED_TABLE.*")) {
        throw e;
      }
      return true;
    }
  }

  private static Optional<Column> rowsOfOtherRuns(Lake lake, String table, Set<String> kept) {
    boolean none =
        lake.snapshot(table)
            .filter(TableSnapshot::isPartitionedByRun)
            .filter(snapshot -> snapshot.filesOfRuns(kept).size() == snapshot.files().size())
            .isPresent();
    return none ? Optional.empty() : Optional.of(not(col(Lake.RUN_ID).isInCollection(kept)));
  }

  private static int fileCount(Lake lake, String table) {
    return lake.snapshot(table)
        .map(snapshot -> snapshot.files().size())
        .orElseGet(() -> lake.read(table).inputFiles().length);
  }

  /** Compaction joins files of one partition only. */
  private static boolean hasFilesToJoin(TableSnapshot table) {
    return table.files().stream().map(TableSnapshot.DataFile::partition).distinct().count()
        < table.files().size();
  }

  /** VACUUM frees only files that the table does not use and that are older than its retention. */
  private static boolean hasFilesToFree(FileStore files, TableSnapshot table) {
    Set<Path> used =
        table.files().stream().map(file -> new Path(file.status().getPath())).collect(toSet());
    long limit = Instant.now().minus(table.retention()).toEpochMilli();
    return dataFiles(files, table.location())
        .anyMatch(file -> file.getModificationTime() <= limit && !used.contains(file.getPath()));
  }

  private static Stream<FileStatus> dataFiles(FileStore files, String folder) {
    return files.list(folder).stream()
        .filter(entry -> !entry.getPath().getName().matches("[._].*"))
        .flatMap(
            entry ->
                entry.isDirectory()
                    ? dataFiles(files, entry.getPath().toString())
                    : Stream.of(entry));
  }
}
