package io.fairwatt.lake;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/**
 * The journal of loads. While a load commits to several tables, a file names its assets, so that
 * one whose load was killed half-way is never valued with new hours and old forwards.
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

  private void write(Set<String> pending) {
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
