package io.fairwatt.engine;

import io.fairwatt.files.table.TableFiles;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.RunRow;
import java.util.Optional;

/** Finds what an earlier attempt under a scheduler's id has left to do. */
public record Retries(Lake lake, Settings settings) {
  /**
   * The latest complete run under the id that the settings give, which must be this very command.
   */
  public Optional<RunRow> latest(String command) {
    Optional<String> id = Runner.givenId(settings).filter(unused -> lake.exists());
    id.ifPresent(unused -> lake.claim());
    Optional<RunRow> done =
        id.flatMap(given -> new Ledger(lake).attempts(given).stream().reduce((old, last) -> last));
    if (done.isPresent()
        && !(done.get().command().equals(command)
            && compared(SettingsLoader.recorded(done.get())).equals(compared(settings)))) {
      throw settings.invalid(
          "run.id", "must be new, or repeat a run with the same command and settings");
    }
    return done;
  }

  /**
   * What has changed of a run's inputs, if anything.
   *
   * @param onlyLoads whether it only stored inputs, so that later loads are no reason to repeat it
   */
  public Optional<String> changedSince(RunRow run, boolean onlyLoads) {
    String files = run.inputFiles();
    if (files == null) {
      return Optional.of("an earlier release kept no checksums of its files");
    }
    TableFiles tables = new TableFiles(lake.files(), IngestSettings.readOptions(settings));
    if (!RunFiles.areUnchanged(files, tables, lake::spark)) {
      return Optional.of("its files have changed");
    }
    return run.versions().entrySet().stream()
        .filter(table -> !onlyLoads && lake.version(table.getKey()) != table.getValue())
        .findFirst()
        .map(table -> "the table " + table.getKey() + " has changed");
  }

  /** The given id, or where that is taken the same with the next number, as in book-0302.2. */
  String freeId(String given) {
    Ledger ledger = new Ledger(lake);
    String id = given;
    for (int attempt = 2; lake.exists() && ledger.complete(id).isPresent(); attempt++) {
      id = given + "." + attempt;
    }
    return id;
  }

  /** A load that someone has accepted by hand is the one that the scheduler then retries. */
  private static String compared(Settings settings) {
    return settings.with(OnSlip.KEY, false).recorded();
  }
}
