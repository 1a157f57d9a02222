package io.fairwatt.engine;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.ConfigFactory;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.LakeDamage;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.ResultWriter;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.Warning;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs a job on a lake and records it in the ledger, last of all. */
public final class Runner {
  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Lake lake;
  private final Settings settings;
  private final Progress progress;
  private Instant started = now();
  private boolean failureRecorded;

  /** A runner makes one run. */
  public Runner(Lake lake, Settings settings, Progress progress) {
    this.lake = isDryRun(settings) ? lake.forDryRun() : lake;
    this.settings = settings;
    this.progress = progress;
  }

  public static boolean isDryRun(Settings settings) {
    return settings.flag("run.dry-run");
  }

  /** The id that the user gave, so that a scheduler's retry is the same run. */
  public static Optional<String> givenId(Settings settings) {
    Optional<String> id = settings.optional("run.id", settings::text);
    settings.require(
        "run.id",
        id.map(Runner::isId).orElse(true),
        "must be 1 to 100 letters, digits, dots, hyphens or underscores");
    return id;
  }

  static boolean isId(String text) {
    return text.matches("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
  }

  public static String programVersion() {
    return ConfigFactory.parseResources(Runner.class, "/io/fairwatt/version.conf")
        .getString("version");
  }

  /**
   * The earlier attempt of this very run, if it completed on the same inputs.
   *
   * @param onlyLoads whether the command's files are its only inputs
   */
  public Optional<RunRow> alreadyDone(String command, boolean onlyLoads) {
    Retries retries = new Retries(lake, settings);
    Optional<RunRow> done = isDryRun(settings) ? Optional.empty() : retries.latest(command);
    Optional<String> change = done.flatMap(run -> retries.changedSince(run, onlyLoads));
    if (change.isPresent()) {
      progress.warn(
          "Run " + done.orElseThrow().runId() + " is made again, because " + change.get() + ".");
      return Optional.empty();
    }
    // That attempt may have failed at this last step.
    done.ifPresent(this::register);
    return done;
  }

  /** Runs the job on the newest input tables, or on the versions that a replayed run read. */
  public Results run(String command, Consumer<Run> work, Optional<RunRow> replayed) {
    boolean dryRun = isDryRun(settings);
    Optional<String> givenId = givenId(settings).filter(unused -> !dryRun);
    String id = givenId.map(new Retries(lake, settings)::freeId).orElseGet(this::madeUpId);
    // A mistake in the seed must come before the work.
    origin(command, "");
    Ledger ledger = new Ledger(lake);
    if (!dryRun && lake.exists()) {
      ledger.discardUnfinished();
    }
    // Runs are ordered by their start, so the wait for the lake does not count.
    started = now();
    ledger.begin(id);
    try (ResultWriter writer = new ResultWriter(lake, id, givenId.isPresent())) {
      Run run = new Run(id, lake, writer, progress, settings, replayed);
      try {
        remarks(replayed).forEach(text -> run.warn(Warning.of("%s", text)));
        work.accept(run);
        run.finish();
      } catch (Exception e) {
        // Spark throws checked exceptions without declaring them.
        writer.close();
        recordFailure(id, command, run.versions(), e);
        throw e;
      } finally {
        run.end();
      }
      RunRow row =
          new RunRow(
              id,
              command,
              RunRow.RunStatus.COMPLETE,
              new RunRow.RunTimes(started, now()),
              origin(command, run.versions()),
              writer.tables().stream()
                  .map(table -> TableSchema.of(table).name())
                  .sorted()
                  .collect(joining(",")),
              lines(run.warnings().stream()),
              lines(run.warnings().stream().filter(each -> each.weight() == Warning.Weight.MINOR)),
              run.inputFiles(),
              givenId.filter(given -> !given.equals(id)).orElse(null));
      if (!dryRun) {
        ledger.record(row);
        register(row);
      }
      return new Results(lake, row, writer.kept());
    }
  }

  /**
   * Records a failure outside the job, such as in its settings or its reports. One that {@link
   * #run} has recorded is not recorded again.
   */
  public void recordFailure(String command, Throwable failure) {
    recordFailure(givenId(settings).orElseGet(this::madeUpId), command, "", failure);
  }

  private static String lines(Stream<Warning> warnings) {
    return warnings.map(warning -> warning.message().replace('\n', ' ')).collect(joining("\n"));
  }

  private void register(RunRow run) {
    LakeSettings.of(settings)
        .catalog(lake)
        .ifPresent(catalog -> catalog.register(run.tableNames()));
  }

  /** A failure creates no lake, and that of a dry run is not recorded. */
  private void recordFailure(String id, String command, String versions, Throwable failure) {
    try {
      if (!failureRecorded && !isDryRun(settings) && lake.exists()) {
        failureRecorded = true;
        new Ledger(lake)
            .record(
                new RunRow(
                    id,
                    command,
                    RunRow.RunStatus.FAILED,
                    new RunRow.RunTimes(started, now()),
                    origin(command, versions),
                    "",
                    Failures.message(failure),
                    "",
                    null,
                    null));
      }
    } catch (RuntimeException second) {
      failure.addSuppressed(second);
    }
  }

  /** What the reader should know of the run as a whole. */
  private Stream<String> remarks(Optional<RunRow> replayed) {
    return Stream.of(
            Optional.of("This is a dry run, which changes nothing in the lake.")
                .filter(unused -> isDryRun(settings)),
            replayed.flatMap(Corrections::since),
            new LakeDamage(lake).unmended(),
            LakeSettings.of(settings).warning(lake))
        .flatMap(Optional::stream);
  }

  private RunRow.Origin origin(String command, String versions) {
    String seedKey = settings.has(command + ".seed") ? command + ".seed" : "valuation.seed";
    return new RunRow.Origin(
        programVersion(), settings.seed(seedKey), settings.recorded(), versions);
  }

  private String madeUpId() {
    return (isDryRun(settings) ? "dry-run-" : "")
        + ID_TIME.format(started)
        + "-"
        + UUID.randomUUID().toString().substring(0, 4);
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
