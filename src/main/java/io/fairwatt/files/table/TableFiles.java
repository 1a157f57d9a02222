package io.fairwatt.files.table;

import io.fairwatt.lake.FileStamp;
import io.fairwatt.lake.FileStore;
import io.fairwatt.model.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.fs.FileStatus;

/** Finds and opens tables in CSV, TSV, xlsx, xlsm and xls files, plain or in gzip or zip. */
public record TableFiles(FileStore store, ReadOptions options) implements Serializable {
  private static final Pattern DATA_FILE =
      Pattern.compile("(?i).*\\.(csv|tsv|txt|xls[xm]?|gz|zip|parquet)|.*_\\d{8}\\.\\d");

  /**
   * The files that paths, folders and globs name, sorted. A Parquet or Delta folder is one file.
   */
  public List<String> expand(List<String> locations) {
    Set<String> files = new TreeSet<>();
    for (String location : locations) {
      List<FileStamp> found = find(location);
      store.foundInputs(location, found);
      found.forEach(stamp -> files.add(stamp.file()));
    }
    return List.copyOf(files);
  }

  /** The files that one path, folder or glob names. There must be one. */
  public List<FileStamp> find(String location) {
    File plain = new File(location);
    if (isPlainFile(location) && plain.length() <= options.mostFileBytes()) {
      return List.of(new FileStamp(location, plain.length(), plain.lastModified()));
    }
    try {
      Optional<FileStatus> exact = store.status(location);
      FileStatus[] matches =
          exact.isPresent()
              ? new FileStatus[] {exact.get()}
              : store.fileSystem(location).globStatus(FileStore.path(location));
      if (matches == null || matches.length == 0) {
        throw BadInputException.of("%s does not exist.", location);
      }
      List<FileStamp> found = new ArrayList<>();
      for (FileStatus match : matches) {
        if (exact.isPresent() || !isHidden(match.getPath().getName())) {
          collect(match, exact.isPresent() ? location : location(match), found);
        }
      }
      if (found.isEmpty()) {
        throw BadInputException.of(
            "%s holds no CSV, TSV, Excel, zip, gzip or Parquet file.", location);
      }
      return found;
    } catch (IOException e) {
      throw FileStore.failure("list", location, e);
    }
  }

  /** Whether a path or glob names a file, or a folder with something in it. */
  public boolean hasAny(String location) {
    try {
      return store.exists(location)
          ? isPlainFile(location) || !store.list(location).isEmpty()
          : ArrayUtils.isNotEmpty(store.fileSystem(location).globStatus(FileStore.path(location)));
    } catch (IOException e) {
      throw FileStore.failure("list", location, e);
    }
  }

  /** Whether {@link #expand} gave a Parquet file or folder or a Delta table, which Spark reads. */
  public boolean isColumnar(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".parquet")
        || (!isPlainFile(file) && store.status(file).filter(FileStatus::isDirectory).isPresent());
  }

  /**
   * Whether a location is a local file. Asking Hadoop would double the time of the {@code check}
   * command.
   */
  private static boolean isPlainFile(String location) {
    return !FileStore.isUri(location) && new File(location).isFile();
  }

  /** A path that a file names, which is relative to that file unless it is absolute. */
  public static String beside(String file, String path) {
    FileStore.requireNoSecret(path);
    return FileStore.isUri(path) || new File(path).isAbsolute()
        ? path
        : file.substring(0, file.lastIndexOf('/') + 1) + path;
  }

  /** The tables in a file. */
  public List<TableRef> tables(String file) {
    return tables(new TableRef(file, "", ""));
  }

  /** Opens the one table that a file must hold. */
  public TableReader openOnly(String location) {
    List<TableRef> tables =
        expand(List.of(location)).stream().flatMap(file -> tables(file).stream()).toList();
    List<TableRef> filled =
        tables.size() == 1
            ? tables
            : tables.stream()
                .filter(
                    table -> {
                      try (TableReader reader = open(table)) {
                        return !reader.head().isEmpty();
                      }
                    })
                .toList();
    if (filled.size() != 1) {
      throw BadInputException.of("%s must hold one table, but has %d.", location, filled.size());
    }
    return open(filled.get(0));
  }

  public TableReader open(TableRef table) {
    return TableReader.reading(
        table,
        () -> {
          FileContent content = FileContent.of(store, table, options);
          try {
            return new TableReader(table, source(table, content).flattened(table), options);
          } catch (IOException | RuntimeException e) {
            content.close();
            throw e;
          }
        });
  }

  private RowSource source(TableRef table, FileContent content) throws IOException {
    if (content.kind() == FileContent.FileFormat.TEXT) {
      DelimitedRows rows = new DelimitedRows(table, content.stream(), options.encoding());
      return new RowSource(rows::next, rows.delimiter(), false, content);
    }
    ExcelReader book = content.workbook();
    return RowSource.of(book.rows(table.sheet()), book.isDate1904(), content);
  }

  private List<TableRef> tables(TableRef place) {
    return TableReader.reading(
        place,
        () -> {
          try (FileContent content = FileContent.of(store, place, options)) {
            return switch (content.kind()) {
              case TEXT -> List.of(place);
              case XLSX, BINARY_WORKBOOK ->
                  content.workbook().sheets().stream()
                      .map(sheet -> new TableRef(place.file(), place.entry(), sheet))
                      .toList();
              case ARCHIVE -> {
                if (!place.entry().isEmpty()) {
                  throw BadInputException.of(
                      "%s is an archive inside an archive. Unpack the outer one.", place);
                }
                yield content.entries().stream()
                    .filter(
                        entry ->
                            DATA_FILE.matcher(entry).matches()
                                && !isHidden(entry.replaceAll(".*/", "")))
                    .flatMap(entry -> tables(new TableRef(place.file(), entry, "")).stream())
                    .toList();
              }
            };
          }
        });
  }

  private void collect(FileStatus status, String location, List<FileStamp> found)
      throws IOException {
    if (status.isFile()) {
      if (status.getLen() > options.mostFileBytes() && !isColumnar(location)) {
        throw BadInputException.of(
            "%s is larger than the limit of %,d MB (ingest.limits.file-mb). Split it, or use Parquet.",
            location, options.mostFileBytes() >> 20);
      }
      found.add(new FileStamp(location, status.getLen(), status.getModificationTime()));
      return;
    }
    FileStatus[] children = store.fileSystem(location).listStatus(status.getPath());
    if (Arrays.stream(children)
        .map(child -> child.getPath().getName())
        .anyMatch(name -> name.matches("_delta_log|part-.*\\.parquet|\\w+=.*"))) {
      found.add(new FileStamp(location, status.getLen(), status.getModificationTime()));
      return;
    }
    for (FileStatus child : children) {
      String name = child.getPath().getName();
      if (!isHidden(name) && (child.isDirectory() || DATA_FILE.matcher(name).matches())) {
        collect(child, FileStore.child(location, name), found);
      }
    }
  }

  private static String location(FileStatus status) {
    return FileStore.local(status.getPath().toString())
        .map(File::getPath)
        .orElse(status.getPath().toString());
  }

  /** Dot files, Spark's markers and Excel's lock files. */
  private static boolean isHidden(String name) {
    return name.startsWith(".") || name.startsWith("_") || name.startsWith("~$");
  }
}
