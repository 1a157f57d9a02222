package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.ResultWriter;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a job on a lake and records it in the ledger, last of all. */
public record Runner(Lake lake, Settings settings, Progress progress) {
  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The id that the user gave, so that a scheduler's retry is the same run. */
  public static Optional<String> givenId(Settings settings) {
    Optional<String> id = settings.optional("run.id", settings::text);
    settings.require(
        "run.id",
        id.orElse("x").matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}"),
        "must be 1 to 100 letters, digits, dots, hyphens or underscores");
    return id;
  }

  public static String programVersion() {
    return ConfigFactory.parseResources(Runner.class, "/io/fairwatt/version.conf")
        .getString("version");
  }

  /** The earlier attempt of this very run, if it completed. */
  public Optional<RunRow> alreadyDone(String command) {
    Optional<String> id = givenId(settings).filter(unused -> lake.exists());
    id.ifPresent(unused -> lake.claim());
    Optional<RunRow> done = id.flatMap(new Ledger(lake)::complete);
    if (done.isPresent()
        && !(done.get().command().equals(command)
            && done.get().origin().settings().equals(settings.recorded()))) {
      throw settings.invalid(
          "run.id", "must be new, or repeat a run with the same command and settings");
    }
    // That attempt may have failed at this last step.
    done.ifPresent(this::register);
    return done;
  }

  /** Runs the job on the newest input tables, or on the versions that a replayed run read. */
  public Results run(String command, Consumer<Run> work, Optional<RunRow> replayed) {
    Instant started = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    Optional<String> givenId = givenId(settings);
    String id =
        givenId.orElse(
            ID_TIME.format(started) + "-" + UUID.randomUUID().toString().substring(0, 4));

    String seedKey = settings.has(command + ".seed") ? command + ".seed" : "valuation.seed";
    long seed = settings.seed(seedKey);
    Ledger ledger = new Ledger(lake);
    if (lake.exists()) {
      ledger.discardUnfinished();
    }
    ledger.begin(id);
    try (ResultWriter writer = new ResultWriter(lake, id, givenId.isPresent())) {
      Run run = new Run(lake, writer, progress, settings.path("output.path"), replayed);
      BiFunction<RunRow.RunStatus, String, RunRow> entry =
          (status, message) ->
              new RunRow(
                  id,
                  command,
                  status,
                  new RunRow.RunTimes(started, Instant.now().truncatedTo(ChronoUnit.MILLIS)),
                  new RunRow.Origin(programVersion(), seed, settings.recorded(), run.versions()),
                  writer.tables().stream()
                      .map(table -> TableSchema.of(table).name())
                      .sorted()
                      .collect(joining(",")),
                  message,
                  lines(
                      run.warnings().stream()
                          .filter(each -> each.weight() == Warning.Weight.MINOR)));
      try {
        replayed.flatMap(Corrections::since).ifPresent(text -> run.warn(Warning.of("%s", text)));
        LakeSettings.of(settings).warning(lake).ifPresent(text -> run.warn(Warning.of("%s", text)));
        work.accept(run);
        run.finish();
      } catch (Exception e) {
        // Spark throws checked exceptions without declaring them.
        writer.close();
        recordFailure(entry, e);
        throw e;
      } finally {
        run.end();
      }
      RunRow row = entry.apply(RunRow.RunStatus.COMPLETE, lines(run.warnings().stream()));
      ledger.record(row);
      register(row);
      return new Results(lake, row, writer.kept());
    }
  }

  /** The user's fault, where that is what Spark has wrapped. */
  public static Optional<BadInputException> badInput(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException bad) {
        return Optional.of(bad);
      }
    }
    return Optional.empty();
  }

  private static String lines(Stream<Warning> warnings) {
    return warnings.map(warning -> warning.message().replace('\n', ' ')).collect(joining("\n"));
  }

  private void register(RunRow run) {
    LakeSettings.of(settings)
        .catalog(lake)
        .ifPresent(catalog -> catalog.register(run.tableNames()));
  }

  /** A run that wrote nothing leaves the lake as it was. */
  private void recordFailure(
      BiFunction<RunRow.RunStatus, String, RunRow> entry, Exception failure) {
    try {
      if (lake.isTouched()) {
        new Ledger(lake)
            .record(
                entry.apply(
                    RunRow.RunStatus.FAILED,
                    badInput(failure)
                        .map(Throwable::getMessage)
                        .orElse(failure.getClass().getName())));
      }
    } catch (RuntimeException second) {
      failure.addSuppressed(second);
    }
  }
}
