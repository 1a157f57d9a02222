package io.fairwatt.report;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.Parallel;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.report.parts.Report;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a run's CSV files, HTML page and workbook, in parallel. */
public record Publisher(Results results, String out) {
  /**
   * Writes the files, and gives the text for the console.
   *
   * @param name of the page and the workbook, without an ending
   * @param fileSet shared by commands whose files replace each other's in one folder
   */
  public String publish(Report report, String name, String fileSet) {
    return publish(report, name, results.run().tableNames(), fileSet);
  }

  /** Writes a further report on a run, such as a comparison, without the run's CSV files. */
  public String publishAlone(Report report, String name) {
    return publish(report, name, List.of(), name);
  }

  private String publish(Report report, String name, List<String> tables, String fileSet) {

    FileStore files = results.lake().files();
    Map<String, Consumer<String>> writes = new LinkedHashMap<>();
    if (!report.sections().isEmpty()) {
      writes.put(
          name + ".html", file -> files.writeText(file, HtmlReport.of(report, results.run())));
    }
    if (!report.sheets().isEmpty()) {
      writes.put(
          name + ".xlsx",
          file -> files.write(file, stream -> ExcelReport.write(report, results.run(), stream)));
    }
    report
        .documents()
        .forEach(
            (other, pages) ->
                writes.put(
                    other + ".html",
                    file -> files.writeText(file, HtmlReport.of(pages, results.run()))));
    List<String> written = new ArrayList<>(writes.keySet().stream().map(this::inOut).toList());
    for (String table : tables) {
      results
          .lake()
          .schema(table)
          .filter(TableSchema::hasCsv)
          .ifPresent(schema -> writes.put(table + ".csv", file -> writeCsv(schema, file)));
    }
    Parallel.run(
        files,
        writes.entrySet().stream()
            .<Runnable>map(write -> () -> write.getValue().accept(inOut(write.getKey())))
            .toList());

    new WrittenFiles(files, out, fileSet).replaceWith(List.copyOf(writes.keySet()));
    int csvFiles = writes.size() - written.size();
    if (csvFiles > 0) {
      written.add(csvFiles + (csvFiles == 1 ? " CSV file in " : " CSV files in ") + out);
    }
    return ConsoleText.of(report.consoleParts())
        + "\nRun "
        + results.run().runId()
        + (results.lake().isDryRun() ? " was a dry run, and changed nothing in " : " is in ")
        + results.lake().root()
        + (written.isEmpty() ? "" : "\nWrote " + String.join(", ", written))
        + "\n";
  }

  private String inOut(String name) {
    return FileStore.child(out, name);
  }

  private <R extends Record> void writeCsv(TableSchema<R> schema, String file) {
    List<String> header = new ArrayList<>(schema.columns());
    header.add(Lake.RUN_ID);
    Csv.write(
        results.lake().files(),
        file,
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
