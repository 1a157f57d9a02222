package io.fairwatt.report;

import io.fairwatt.lake.FileStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;

/**
 * A hidden list in the output folder of the files that one command last wrote there. Each command
 * has its own, so that two can share a folder.
 */
record WrittenFiles(FileStore files, String out, String command) {
  /**
   * Records these names, and deletes the earlier run's other files, unless they have changed since.
   */
  void replaceWith(List<String> names) {
    String listFile = FileStore.child(out, ".fairwatt-" + command);
    Set<String> earlier =
        files.exists(listFile) ? Set.copyOf(files.readText(listFile).lines().toList()) : Set.of();
    if (earlier.isEmpty() && names.isEmpty()) {
      return;
    }
    List<String> lines = new ArrayList<>();
    for (FileStatus file : files.list(out)) {
      String name = file.getPath().getName();
      String line = name + " " + file.getLen() + " " + file.getModificationTime();
      if (names.contains(name)) {
        lines.add(line);
      } else if (earlier.contains(line)) {
        files.delete(FileStore.child(out, name));
      }
    }
    files.writeText(listFile, String.join("\n", lines));
  }
}
