package io.fairwatt.lake;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** What the names in a Delta table's log tell. Reading them costs no Spark job. */
record CommitLog(List<String> names) {
  private static final int DIGITS = 20;

  static CommitLog of(FileStore files, String table) {
    String log = FileStore.child(table, "_delta_log");
    try {
      return new CommitLog(
          !files.exists(log)
              ? List.of()
              : Arrays.stream(files.fileSystem(log).listStatus(FileStore.path(log)))
                  .map(status -> status.getPath().getName())
                  .toList());
    } catch (IOException e) {
      throw FileStore.failure("read", log, e);
    }
  }

  /** The newest version, or -1. */
  long newest() {
    return commits().max().orElse(-1);
  }

  /** Delta rebuilds a version from the first commit or from a checkpoint, and expires both. */
  boolean holds(long version) {
    return commits().anyMatch(commit -> commit == version)
        && (commits().anyMatch(commit -> commit == 0)
            || versions("\\.checkpoint\\..+").anyMatch(checkpoint -> checkpoint <= version));
  }

  private LongStream commits() {
    return versions("\\.json");
  }

  private LongStream versions(String ending) {
    return names.stream()
        .filter(Pattern.compile("\\d{" + DIGITS + "}" + ending).asMatchPredicate())
        .mapToLong(name -> Long.parseLong(name.substring(0, DIGITS)));
  }
}
