package io.fairwatt.report;

import io.fairwatt.lake.Maintenance;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;

/** The output of the {@code maintain} command. */
public final class MaintenanceText {
  private MaintenanceText() {}

  public static String of(Maintenance.MaintenanceOutcome outcome) {
    Grid.Builder<Maintenance.TableChange> tables =
        Grid.of(outcome.dryRun() ? "A dry run: nothing has changed" : "Tables", outcome.tables())
            .text("Table", Maintenance.TableChange::table)
            .number(
                outcome.dryRun() ? "Rows to drop" : "Rows dropped",
                Format.WHOLE,
                Maintenance.TableChange::droppedRows)
            .number("Files", Format.WHOLE, Maintenance.TableChange::filesBefore);
    if (!outcome.dryRun()) {
      tables = tables.number("Files now", Format.WHOLE, Maintenance.TableChange::filesAfter);
    }
    return ConsoleText.of(tables.build(), Integer.MAX_VALUE)
        + (outcome.tables().stream().anyMatch(Maintenance.TableChange::leftToCatalog)
            ? "\nDelta refuses to compact or to VACUUM tables that a catalog manages, so that is left to the catalog.\n"
            : "")
        + (outcome.dryRun() ? "\nRuns to drop: " : "\nRuns dropped: ")
        + outcome.droppedRuns().size()
        + "\n"
        + (outcome.droppedRuns().isEmpty() ? "" : RunList.of(outcome.droppedRuns()));
  }
}
