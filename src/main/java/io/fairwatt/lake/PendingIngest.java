package io.fairwatt.lake;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/**
 * The assets whose load is under way, or was killed. Earlier releases cannot undo a load, and so
 * refuse to value these. A list that one of them left still guards its assets.
 */
public record PendingIngest(Lake lake) {
  public Set<String> assets() {
    return lake.files().exists(file())
        ? new TreeSet<>(lake.files().readText(file()).lines().toList())
        : new TreeSet<>();
  }

  void begin(Collection<String> names) {
    Set<String> pending = assets();
    if (pending.addAll(names)) {
      write(pending);
    }
  }

  void end(Collection<String> names) {
    Set<String> pending = assets();
    if (pending.removeAll(Set.copyOf(names))) {
      write(pending);
    }
  }

  void write(Collection<String> pending) {
    if (pending.isEmpty()) {
      lake.files().delete(file());
    } else {
      lake.files().writeText(file(), String.join("\n", pending));
    }
  }

  private String file() {
    return lake.ownFile("unfinished-ingest");
  }
}
