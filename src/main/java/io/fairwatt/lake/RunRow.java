package io.fairwatt.lake;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

@Table(
    name = "runs",
    key = {"started_at", "run_id"},
    csv = false,
    about = "The ledger of runs. A killed run has no row.")
public record RunRow(
    @Meaning("The run's id.") String runId,
    @Meaning("The command that made the run.") String command,
    @Meaning("`complete` or `failed`.") RunStatus status,
    RunTimes times,
    Origin origin,
    @Meaning("The result tables that hold its rows.") String tables,
    @Meaning("A complete run's warnings, one on each line, or why a run failed.") String message,
    @Meaning("The run's warnings that describe the data and leave the answer as it is.")
        @Nullable String minorWarnings,
    @Meaning("The files, folders and globs that it read, one on each line after its checksum.")
        @Nullable String inputFiles,
    @Meaning("The id of the run that this one made again, because its inputs had changed.")
        @Nullable String repeats)
    implements Serializable {

  /** When the run began and ended. */
  public record RunTimes(
      @Meaning("When the run began.") Instant startedAt,
      @Meaning("When it ended.") Instant finishedAt)
      implements Serializable {}

  /** What it takes to make the run again. */
  public record Origin(
      @Meaning("The version of Fairwatt.") String programVersion,
      @Meaning("The seed of its random numbers.") long seed,
      @Meaning("All its settings as JSON, without secrets.") String settings,
      @Meaning("The Delta versions that it read, as `table=version`.") String inputVersions)
      implements Serializable {}

  /** A killed run has no row at all. */
  public enum RunStatus implements Labelled {
    COMPLETE,
    FAILED
  }

  public Map<String, Long> versions() {
    Map<String, Long> versions = new TreeMap<>();
    items(origin.inputVersions)
        .forEach(
            item ->
                versions.put(
                    item.substring(0, item.indexOf('=')),
                    Long.parseLong(item.substring(item.indexOf('=') + 1))));
    return versions;
  }

  public List<String> tableNames() {
    return items(tables);
  }

  public List<String> warnings() {
    return status == RunStatus.COMPLETE ? message.lines().toList() : List.of();
  }

  private static List<String> items(String list) {
    return list.isEmpty() ? List.of() : List.of(list.split(","));
  }

  /** The earliest releases kept no weights, so all their warnings count as major. */
  public boolean isMinor(String warning) {
    return minorWarnings != null && minorWarnings.lines().anyMatch(warning::equals);
  }
}
