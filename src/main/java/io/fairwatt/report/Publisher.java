package io.fairwatt.report;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.SideBySide;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.Tables;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a run's CSV files, page and workbook, side by side. */
public record Publisher(Results results, String out) {
  /** Writes the files, and gives the text for the console. */
  public String publish(Report report, String name) {
    FileStore files = results.lake().files();
    List<Runnable> writes = new ArrayList<>();
    List<String> written = new ArrayList<>();
    if (!report.sheets().isEmpty()) {
      written.add(FileStore.child(out, name + ".xlsx"));
      writes.add(
          () ->
              files.write(
                  FileStore.child(out, name + ".xlsx"),
                  stream -> ExcelReport.write(report, results.run(), stream)));
    }
    if (!report.sections().isEmpty()) {
      written.add(0, FileStore.child(out, name + ".html"));
      writes.add(
          () ->
              files.writeText(
                  FileStore.child(out, name + ".html"), HtmlReport.of(report, results.run())));
    }
    int reports = writes.size();
    for (String table : results.run().tableNames()) {
      Tables.named(table)
          .filter(TableSchema::hasCsv)
          .ifPresent(schema -> writes.add(() -> writeCsv(schema)));
    }
    SideBySide.run(writes);
    if (writes.size() > reports) {
      written.add(
          (writes.size() - reports)
              + " CSV file"
              + (writes.size() - reports == 1 ? "" : "s")
              + " in "
              + out);
    }
    return ConsoleText.of(report.consoleParts())
        + "\nRun "
        + results.run().runId()
        + " is in "
        + results.lake().root()
        + (written.isEmpty() ? "" : "\nWrote " + String.join(", ", written))
        + "\n";
  }

  private <R extends Record> void writeCsv(TableSchema<R> schema) {
    List<String> header = new ArrayList<>(schema.columns());
    header.add(Lake.RUN_ID);
    Csv.write(
        results.lake().files(),
        FileStore.child(out, schema.name() + ".csv"),
        header,
        Datasets.map(
            results.stream(schema.type()),
            (R row) -> {
              List<@Nullable Object> values = schema.values(row);
              values.add(results.run().runId());
              return values;
            }));
  }
}
