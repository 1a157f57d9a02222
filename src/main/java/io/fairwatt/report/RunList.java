package io.fairwatt.report;

import io.fairwatt.lake.RunRow;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The output of the {@code runs} command. */
public final class RunList {
  private RunList() {}

  public static String of(List<RunRow> runs) {
    boolean anyFailed = runs.stream().anyMatch(run -> run.status() == RunRow.RunStatus.FAILED);
    return ConsoleText.of(
        Grid.of("Runs, oldest first", runs)
            .text("Run", RunRow::runId)
            .text("Command", RunRow::command)
            .text("Status", run -> run.status().label())
            .text(
                "Started (UTC)",
                run -> run.times().startedAt().truncatedTo(ChronoUnit.SECONDS).toString())
            .number(
                "Seconds",
                Format.TENTHS,
                run ->
                    Duration.between(run.times().startedAt(), run.times().finishedAt()).toMillis()
                        / 1e3)
            .text("Version", each -> each.origin().programVersion())
            .with(grid -> anyFailed ? grid.text("Failure", RunList::failure) : grid)
            .build(),
        Integer.MAX_VALUE);
  }

  private static String failure(RunRow run) {
    return run.status() == RunRow.RunStatus.FAILED
        ? StringUtils.abbreviate(run.message().lines().findFirst().orElse(""), 120)
        : "";
  }
}
