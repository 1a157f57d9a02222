package io.fairwatt.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.fairwatt.files.table.FileDigest;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.FileStamp;
import io.fairwatt.lake.FileStore;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.SparkSession;

/** The input files that a run has found, and their checksums. */
final class RunFiles {
  /** More bytes or files than these are read on the executors. */
  private static final long DRIVER_BYTES = 64 << 20;

  private static final int DRIVER_FILES = 32;

  private final FileStore store;
  private final Supplier<SparkSession> spark;
  private final Map<String, List<FileStamp>> byLocation = new TreeMap<>();
  private final Map<String, FileDigest> digests = new HashMap<>();

  RunFiles(FileStore store, Supplier<SparkSession> spark) {
    this.store = store;
    this.spark = spark;
  }

  /**
   * Whether the files of an earlier run are still as it read them. Files that have been moved away
   * since cannot be read again, and so count as unchanged.
   *
   * @param recorded what {@link #recorded} gave for that run
   */
  static boolean areUnchanged(String recorded, TableFiles tables, Supplier<SparkSession> spark) {
    RunFiles now = new RunFiles(tables.store(), spark);
    for (String line : recorded.lines().toList()) {
      String location = line.substring(line.indexOf(' ') + 1);
      if (tables.hasAny(location)) {
        now.found(location, tables.find(location));
      }
    }
    now.readNew();
    return Set.copyOf(recorded.lines().toList()).containsAll(now.recorded().lines().toList());
  }

  void found(String location, List<FileStamp> files) {
    byLocation.putIfAbsent(location, files);
  }

  /** Reads the files that have been found since the last call. */
  List<FileDigest> readNew() {
    List<FileStamp> unread =
        List.copyOf(
            byLocation.values().stream()
                .flatMap(List::stream)
                .filter(stamp -> !digests.containsKey(stamp.file()))
                .collect(toMap(FileStamp::file, stamp -> stamp, (one, same) -> one, TreeMap::new))
                .values());
    FileStore files = store;
    List<FileDigest> read =
        unread.size() <= DRIVER_FILES
                && unread.stream().mapToLong(FileStamp::bytes).sum() <= DRIVER_BYTES
            ? unread.stream().map(stamp -> FileDigest.of(files, stamp)).toList()
            : Datasets.spread(
                    spark.get(),
                    unread,
                    Datasets.cores(spark.get()),
                    stamp -> List.of(FileDigest.of(files, stamp)).iterator(),
                    Datasets.encoder(FileDigest.class))
                .collectAsList();
    read.forEach(digest -> digests.put(digest.file(), digest));
    return read;
  }

  /** A line for each location whose files have been read: their checksum, and the location. */
  String recorded() {
    return byLocation.entrySet().stream()
        .filter(each -> each.getValue().stream().allMatch(file -> digests.containsKey(file.file())))
        .map(each -> checksum(each.getKey(), each.getValue()) + " " + each.getKey())
        .collect(joining("\n"));
  }

  private String checksum(String location, List<FileStamp> files) {
    FileDigest single = digests.get(location);
    return single != null
        ? single.checksum()
        : DigestUtils.sha256Hex(
            files.stream()
                .map(stamp -> requireNonNull(digests.get(stamp.file())).checksum() + stamp.file())
                .sorted()
                .collect(joining("\n")));
  }
}
