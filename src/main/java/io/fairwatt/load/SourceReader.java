package io.fairwatt.load;

import io.fairwatt.engine.Run;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.AssetOptions;
import io.fairwatt.files.asset.AssetTable;
import io.fairwatt.files.asset.InputFile;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.files.table.ColumnarTables;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.lake.Datasets;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Reads sources on the executors, a few sheets or files to a task. */
record SourceReader(TableFiles files, AssetOptions options, AssetNaming naming)
    implements Serializable {
  /** Above this many files, even listing their sheets is the executors' work. */
  private static final int FEW_FILES = 8;

  /** A table to read, or the failure to find it. */
  public record ReadTask(InputFile source, TableRef table, @Nullable ParsedTable failed)
      implements Serializable {}

  Dataset<ParsedTable> read(Run run, List<InputFile> sources) {
    SparkSession spark = run.spark();
    List<InputFile> plain = new ArrayList<>();
    List<ReadTask> tasks = new ArrayList<>();
    List<Dataset<ParsedTable>> columnar = new ArrayList<>();
    for (InputFile source : sources) {
      try {
        for (String file : files.expand(List.of(source.file()))) {
          InputFile one = new InputFile(file, source.asset(), source.sheet(), source.use());
          if (files.isColumnar(file)) {
            columnar.add(readColumnar(spark, one));
          } else if (!plain.contains(one)) {
            plain.add(one);
          }
        }
      } catch (BadInputException e) {
        tasks.add(failed(source, e));
      }
    }
    tasks.addAll(
        plain.size() <= FEW_FILES
            ? plain.stream().flatMap(source -> tasks(source).stream()).toList()
            : Datasets.spread(
                    spark,
                    plain,
                    run.cores(),
                    source -> tasks(source).iterator(),
                    Datasets.encoder(ReadTask.class))
                .collectAsList());
    return columnar.stream()
        .reduce(
            Datasets.spread(
                spark,
                tasks,
                run.tasks(tasks.size()),
                task -> read(task).iterator(),
                Datasets.encoder(ParsedTable.class)),
            Dataset::union);
  }

  List<ParsedTable> read(ReadTask task) {
    return task.failed() != null
        ? List.of(task.failed())
        : AssetTable.read(
            task.table(), () -> files.open(task.table()), task.source(), options, naming);
  }

  List<ReadTask> tasks(InputFile source) {
    try {
      List<TableRef> tables = files.tables(source.file());
      List<TableRef> wanted =
          tables.stream()
              .filter(
                  table ->
                      source.sheet().isEmpty()
                          || table.sheet().isEmpty()
                          || table.sheet().strip().equalsIgnoreCase(source.sheet()))
              .toList();
      if (wanted.isEmpty()) {
        throw BadInputException.of(
            "%s has no %s.%s",
            source.file(),
            source.sheet().isEmpty() ? "table" : "sheet '" + source.sheet() + "'",
            Spelling.suggest(source.sheet(), tables.stream().map(TableRef::sheet).toList()));
      }
      if (source.use() == InputFile.Use.PROFILE && wanted.size() > 1) {
        throw BadInputException.of(
            "%s has several tables. Name the profile's sheet.", source.file());
      }
      return wanted.stream().map(table -> new ReadTask(source, table, null)).toList();
    } catch (BadInputException e) {
      return List.of(failed(source, e));
    }
  }

  private ReadTask failed(InputFile source, BadInputException e) {
    TableRef file = new TableRef(source.file(), "", "");
    return new ReadTask(source, file, AssetTable.failed(file, source, naming, e));
  }

  private Dataset<ParsedTable> readColumnar(SparkSession spark, InputFile source) {
    Dataset<Row> frame = ColumnarTables.load(spark, files.store(), source.file());
    return ColumnarTables.read(
        frame,
        source.file(),
        AssetTable.assetColumn(frame.columns(), options),
        files.options(),
        reader -> AssetTable.read(reader.table(), () -> reader, source, options, naming),
        Datasets.encoder(ParsedTable.class));
  }
}
