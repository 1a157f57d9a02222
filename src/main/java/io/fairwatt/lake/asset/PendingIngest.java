package io.fairwatt.lake.asset;

import io.fairwatt.lake.Lake;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/**
 * An ingest commits to three tables. While it does, a file names its assets, so that one that was
 * killed half-way is never valued with new hours and old forwards.
 */
public record PendingIngest(Lake lake) {
  public Set<String> assets() {
    return lake.files().exists(file())
        ? new TreeSet<>(lake.files().readText(file()).lines().toList())
        : new TreeSet<>();
  }

  public void begin(Collection<String> names) {
    Set<String> pending = assets();
    pending.addAll(names);
    lake.files().writeText(file(), String.join("\n", pending));
  }

  public void end(Collection<String> names) {
    Set<String> pending = assets();
    names.forEach(pending::remove);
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
