package io.fairwatt.lake;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Makes a run's commits to the input tables all or nothing. Before the first commit to a table, an
 * empty file named {@code TABLE@VERSION} notes the version to go back to. The ledger's own note is
 * written before those and deleted before them, so the journal counts only while it is there.
 */
final class LoadJournal {
  /** Holds what {@link PendingIngest} listed before the load. */
  private static final String GUARDED = "guarded-assets";

  private final Lake lake;

  /** The tables that this instance has noted since the journal was last closed. */
  private final Set<String> noted = new HashSet<>();

  private boolean inRun;

  LoadJournal(Lake lake) {
    this.lake = lake;
  }

  /** From now on the journal stays open after a load, until the run is recorded. */
  void beginRun() {
    inRun = true;
  }

  /** Keeps or undoes the run's loads. */
  void endRun(boolean complete) {
    inRun = false;
    if (complete) {
      keep();
    } else if (!noted.isEmpty()) {
      recover(notice -> {});
    }
  }

  boolean isOpen() {
    return lake.files().exists(folder());
  }

  /** Makes a load's commits to these tables. */
  void around(Collection<String> assets, List<String> tables, Runnable commits) {
    PendingIngest guard = new PendingIngest(lake);
    if (noted.isEmpty()) {
      lake.files().writeText(FileStore.child(folder(), GUARDED), String.join("\n", guard.assets()));
      note(Ledger.TABLE);
    }
    tables.forEach(this::note);
    guard.begin(assets);
    commits.run();
    guard.end(assets);
    if (!inRun) {
      keep();
    }
  }

  void keep() {
    if (!noted.isEmpty()) {
      close(versions());
    }
  }

  /**
   * Undoes the journal's commits, unless a run has completed since it began. That run is the load's
   * own, or one of an earlier release, which knows no journal and whose loads must not be lost. The
   * caller holds the lake's lock.
   */
  void recover(Consumer<String> notices) {
    if (!isOpen()) {
      return;
    }
    Map<String, Long> versions = versions();
    Long ledger = versions.get(Ledger.TABLE);
    if (ledger != null && !new Ledger(lake).hasCompletedSince(ledger)) {
      notices.accept("Undoing a load that did not finish");
      List<Runnable> undoings = new ArrayList<>();
      versions.forEach(
          (table, version) -> {
            if (!table.equals(Ledger.TABLE) && lake.version(table) > version) {
              undoings.add(() -> restore(table, version));
            }
          });
      if (!undoings.isEmpty()) {
        SessionSettings.withOldVersions(
            lake.spark(),
            () -> {
              Parallel.run(lake.files(), undoings);
              return true;
            });
      }
      new PendingIngest(lake)
          .write(lake.files().readText(FileStore.child(folder(), GUARDED)).lines().toList());
    }
    close(versions);
  }

  /** Goes to Delta directly, because {@link Lake#claim} is waiting for this. */
  private void restore(String table, long version) {
    if (version < 0) {
      lake.delta(table).delete();
    } else {
      lake.delta(table).restoreToVersion(version);
    }
  }

  private void note(String table) {
    if (noted.add(table)) {
      lake.files().writeText(noteOf(table, lake.version(table)), "");
    }
  }

  private Map<String, Long> versions() {
    return lake.files().list(folder()).stream()
        .map(file -> file.getPath().getName().split("@", -1))
        .filter(parts -> parts.length == 2)
        .collect(toMap(parts -> parts[0], parts -> Long.parseLong(parts[1])));
  }

  private void close(Map<String, Long> versions) {
    Long ledger = versions.get(Ledger.TABLE);
    if (ledger != null) {
      lake.files().delete(noteOf(Ledger.TABLE, ledger));
    }
    lake.files().delete(folder());
    noted.clear();
  }

  private String noteOf(String table, long version) {
    return FileStore.child(folder(), table + "@" + version);
  }

  private String folder() {
    return lake.ownFile("unfinished-load");
  }
}
