package io.fairwatt.lake;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Finds the damaged and missing files of a lake's tables, and takes them out. */
public record LakeDamage(Lake lake) {
  /** The folder of empty files, each named for a table and the version in which it lost rows. */
  private static final String LOST = "lost-rows";

  /**
   * One thing that cannot be read.
   *
   * @param file empty where the table's log is at fault, or only Spark can reach its files
   */
  public record Fault(String table, String file, String problem) {
    @Override
    public String toString() {
      return (file.isEmpty() ? "The table " + table : file) + " " + problem + ".";
    }
  }

  /** Reads every file of every table's newest version. */
  public List<Fault> find(Consumer<String> steps) {
    List<Fault> faults = new ArrayList<>();
    for (String table : lake.tables()) {
      steps.accept("Verifying " + table);
      try {
        Optional<TableSnapshot> snapshot = lake.snapshot(table);
        if (snapshot.isEmpty()) {
          lake.read(table).write().format("noop").mode("append").save();
        }
        for (TableSnapshot.DataFile file : snapshot.map(TableSnapshot::files).orElse(List.of())) {
          problem(file)
              .ifPresent(text -> faults.add(new Fault(table, file.status().getPath(), text)));
        }
      } catch (Exception e) {
        // Spark throws checked exceptions without declaring them.
        faults.add(new Fault(table, "", "cannot be read (" + cause(e) + ")"));
      }
    }
    return faults;
  }

  /** Takes the files out of their tables, and tells what was lost with them. */
  public List<String> repair(List<Fault> faults) {
    for (Fault fault : faults) {
      if (fault.file.isEmpty()) {
        throw BadInputException.of(
            "%s Fairwatt cannot repair that. Restore the table's folder from a backup, or on Databricks use FSCK REPAIR TABLE.",
            fault);
      }
    }
    List<String> losses = new ArrayList<>();
    Set<String> runs = new TreeSet<>();
    faults.stream()
        .collect(groupingBy(Fault::table, TreeMap::new, Collectors.mapping(Fault::file, toSet())))
        .forEach(
            (table, files) -> {
              TableSnapshot snapshot = lake.snapshot(table).orElseThrow();
              Predicate<TableSnapshot.DataFile> isBad =
                  file -> files.contains(file.status().getPath());
              if (snapshot.isPartitionedByRun()) {
                snapshot.files().stream()
                    .filter(isBad)
                    .forEach(file -> runs.add(String.valueOf(file.partition().get(Lake.RUN_ID))));
              } else {
                Dataset<Row> whole = SnapshotFiles.frame(lake.spark(), snapshot, isBad.negate());
                lake.commitOnce(
                    () ->
                        whole.write().format("delta").mode("overwrite").save(lake.location(table)));
                losses.add(loss(table, files.size()));
                if (isInput(table)) {
                  remember(table);
                }
              }
            });
    if (!runs.isEmpty()) {
      // The ledger goes first, so that no run is ever listed with only some of its rows.
      lake.delete(Ledger.TABLE, col(Lake.RUN_ID).isInCollection(runs));
      lake.tables().stream()
          .filter(lake::holdsResults)
          .forEach(table -> runs.forEach(run -> lake.deleteRun(table, run)));
      losses.add("These runs had lost results, and are dropped: " + String.join(", ", runs) + ".");
    }
    return losses;
  }

  /** A warning while any input table has had no load since a repair took rows out of it. */
  public Optional<String> unmended() {
    List<String> tables =
        lake.files().list(lake.ownFile(LOST)).stream()
            .map(mark -> mark.getPath().getName().split("@", -1))
            .filter(
                mark -> mark.length == 2 && String.valueOf(lake.version(mark[0])).equals(mark[1]))
            .map(mark -> mark[0])
            .toList();
    return tables.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "A repair took rows out of "
                + String.join(", ", tables)
                + ", and nothing has been loaded there since. Figures are wrong until you load those inputs again.");
  }

  private void remember(String table) {
    lake.files()
        .writeText(FileStore.child(lake.ownFile(LOST), table + "@" + lake.version(table)), "");
  }

  private static boolean isInput(String table) {
    return !table.equals(Ledger.TABLE) && !table.equals(TableSchema.of(LoadRow.class).name());
  }

  private static String loss(String table, int files) {
    return "The table "
        + table
        + " has lost the rows of "
        + Spelling.counted(files, "file")
        + (!isInput(table)
            ? "."
            : ". Figures are wrong until you load its inputs again, oldest first and without an old run.id. The table loads lists them.");
  }

  /** Reading the pages checks their checksums. A store that cannot be reached is no damage. */
  private Optional<String> problem(TableSnapshot.DataFile file) {
    Optional<FileStatus> found = lake.files().status(file.status().getPath());
    if (found.isEmpty()) {
      return Optional.of("is missing");
    }
    if (found.get().getLen() != file.status().getSize()) {
      return Optional.of(
          "has " + found.get().getLen() + " bytes, and not " + file.status().getSize());
    }
    try {
      checkPages(found.get());
      return Optional.empty();
    } catch (IOException | RuntimeException e) {
      // Throws if the bytes themselves cannot be had.
      lake.files().readThrough(file.status().getPath());
      return Optional.of("is damaged (" + cause(e) + ")");
    }
  }

  private void checkPages(FileStatus file) throws IOException {
    Configuration hadoop = lake.files().configuration();
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(file, hadoop),
            HadoopReadOptions.builder(hadoop).usePageChecksumVerification().build())) {
      for (int group = 0; group < reader.getRowGroups().size(); group++) {
        reader.readNextRowGroup();
      }
    }
  }

  private static String cause(Exception e) {
    return StringUtils.abbreviate(
        ExceptionUtils.getRootCauseMessage(e).lines().findFirst().orElse(""), 200);
  }
}
