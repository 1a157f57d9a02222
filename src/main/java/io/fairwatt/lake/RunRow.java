package io.fairwatt.lake;

import io.fairwatt.model.Labelled;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The ledger. A run's rows in other tables count only once its row here is complete.
 *
 * @param tables the result tables that hold its rows, separated by commas
 * @param message the warnings of a complete run, one a line, or why a run failed
 */
@Table(
    name = "runs",
    key = {"started_at", "run_id"},
    csv = false)
public record RunRow(
    String runId,
    String command,
    RunStatus status,
    RunTimes times,
    Origin origin,
    String tables,
    String message)
    implements Serializable {

  /** When the run began and ended. */
  public record RunTimes(Instant startedAt, Instant finishedAt) implements Serializable {}

  /**
   * What it takes to make the run again.
   *
   * @param settings the resolved settings as JSON, without secrets
   * @param inputVersions the Delta versions that the run read, as {@code table=version,...}
   */
  public record Origin(String programVersion, long seed, String settings, String inputVersions)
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
}
