package io.fairwatt.api;

import static java.util.stream.Collectors.joining;

import com.typesafe.config.Config;
import io.fairwatt.demo.DemoJob;
import io.fairwatt.engine.CurveHistory;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.LakeSettings;
import io.fairwatt.engine.Progress;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Lake;
import io.fairwatt.lake.LakeDamage;
import io.fairwatt.lake.LazySession;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.Maintenance;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.RunRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.Warning;
import io.fairwatt.report.Export;
import io.fairwatt.report.MaintenanceText;
import io.fairwatt.report.Publisher;
import io.fairwatt.valuation.ComparisonReport;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * One command's use of a lake. It holds the lake's lock from its first need of it until it closes.
 */
final class LakeSession implements AutoCloseable, Progress {
  private final Settings settings;
  private final Listener listener;
  private final Lake lake;
  private Runner runner;
  private volatile @Nullable String currentStep;

  LakeSession(SessionSource sessions, Settings settings, Listener listener) {
    this.settings = settings;
    this.listener = listener;
    LakeSettings place = LakeSettings.of(settings);
    Runner.givenId(settings);
    Map<String, String> given = settings.in("spark").flat();
    Optional<File> folder = FileStore.local(out());
    LazySession spark =
        sessions
            .prepare(given, folder)
            .map(
                all -> new LazySession(all, () -> resumingStep(() -> sessions.open(given, folder))))
            .orElseGet(() -> LazySession.started(sessions.open(given, folder)));
    listener.step("Opening the lake");
    lake = place.open(spark, Command.tables(), listener::step);
    runner = new Runner(lake, settings, this);
  }

  /** The lake, which must be there. */
  Lake lake() {
    if (!lake.exists()) {
      throw BadInputException.of("There is no lake at %s. Name one with --lake.", lake.root());
    }
    return lake;
  }

  /** The output folder, which must not be a file. */
  String folder() {
    if (lake.files().status(out()).filter(FileStatus::isFile).isPresent()) {
      throw BadInputException.of("--out %s is a file, not a folder.", out());
    }
    return out();
  }

  /** Refuses an output folder that cannot take the reports, before the work that they are for. */
  private void requireWritableFolder() {
    String probe = FileStore.child(folder(), ".fairwatt-probe-" + UUID.randomUUID());
    try {
      lake.files().writeText(probe, "");
    } catch (BadInputException e) {
      throw BadInputException.of(
          "The output folder cannot be used. %s",
          String.valueOf(e.getMessage()).replace(probe, out()));
    }
    lake.files().delete(probe);
  }

  /** Enters a failure in the ledger, unless this session's run has done so. */
  void recordFailure(String command, Throwable failure) {
    runner.recordFailure(command, failure);
  }

  RunResult run(Command command, Job job, boolean withReports) {
    return run(command, job, settings, Optional.empty(), withReports);
  }

  /** With the level's volatility as the lake's curves imply it. */
  RunResult runFitted(Command command, boolean withReports) {
    step("Fitting the level's volatility to past curves");
    lake.awaitLoads();
    Settings fitted = CurveHistory.resolved(settings, lake);
    return run(command, command.job(fitted), fitted, Optional.empty(), withReports);
  }

  RunResult replay(String runId, Config given, boolean withReports) {
    warnIfRepeated(runId);
    RunRow old = new Ledger(lake).require(runId);
    boolean ofBook = old.command().equals(Command.BOOK.word());
    if (!ofBook && !isValuation(old)) {
      throw BadInputException.of(
          "Run '%s' is a %s run, and only valuations and runs of the book can be replayed.",
          old.runId(), old.command());
    }
    if (given.resolve().hasPath("valuation") || given.resolve().hasPath("markets")) {
      warn(
          "--replay uses the recorded settings, and ignores the valuation and markets settings given now.");
    }
    Settings recorded = SettingsLoader.forReplay(old, given);
    if (ofBook) {
      // Tomorrow's changes must not be measured from a repeat of an old day.
      Settings aside = recorded.with("book.official", false);
      return run(Command.BOOK, Command.BOOK.job(aside), aside, Optional.of(old), withReports);
    }
    Settings used =
        old.command().equals(Command.DEMO.word()) ? DemoJob.valuing(recorded) : recorded;
    return run(Command.VALUE, Command.VALUE.job(used), used, Optional.of(old), withReports);
  }

  /** A past run's reports, by default those of the latest with results. */
  RunResult report(Optional<String> runId) {
    runId.ifPresent(this::warnIfRepeated);
    Ledger ledger = new Ledger(lake());
    RunRow run =
        runId
            .map(ledger::require)
            .or(() -> ledger.latest(past -> !past.tables().isEmpty()))
            .orElseThrow(
                () ->
                    BadInputException.of("The lake %s has no run with results yet.", lake.root()));
    return result(new Results(lake, run, new Rows()), true, false);
  }

  /** Writes two valuations side by side, and gives the text for the console. */
  String compare(Optional<String> runId, String otherId) {
    Ledger ledger = new Ledger(lake());
    RunRow other = valuation(ledger.require(otherId));
    RunRow run =
        valuation(
            runId
                .map(ledger::require)
                .or(() -> ledger.latest(past -> isValuation(past) && !past.runId().equals(otherId)))
                .orElseThrow(
                    () ->
                        BadInputException.of(
                            "The lake %s has no other valuation to compare with '%s'.",
                            lake.root(), otherId)));
    step("Writing the comparison");
    Results results = new Results(lake, run, new Rows());
    return new Publisher(results, folder())
        .publishAlone(
            ComparisonReport.of(
                new Results(lake, other, new Rows()),
                results,
                ValuationSettings.assumptions(SettingsLoader.recorded(run))),
            "compare");
  }

  MaintenanceResult maintain(Maintenance maintenance) {
    boolean repair = settings.flag("maintain.repair");
    if (repair || settings.flag("maintain.verify")) {
      return new MaintenanceResult(List.of(), verify(repair && !maintenance.dryRun()));
    }
    Maintenance.MaintenanceOutcome done = maintenance.on(lake(), this::step);
    return new MaintenanceResult(
        done.droppedRuns().stream().map(RunRow::runId).toList(), MaintenanceText.of(done));
  }

  /** A repair is a run, so that the ledger keeps what it cost. */
  private String verify(boolean repair) {
    LakeDamage damage = new LakeDamage(lake());
    lake.claim();
    List<LakeDamage.Fault> faults = damage.find(this::step);
    if (faults.isEmpty()) {
      return "Every file of the lake's "
          + Spelling.counted(lake.tables().size(), "table")
          + " is whole.\n";
    }
    String found = faults.stream().map(fault -> fault + "\n").collect(joining());
    if (!repair) {
      throw new ResourceException(
          found + "Restore these from a backup, or take them out with maintain --repair.", null);
    }
    step("Repairing the lake");
    runner.run(
        "maintain",
        run -> damage.repair(faults).forEach(loss -> run.warn(Warning.of("%s", loss))),
        Optional.empty());
    return found + "These files are no longer part of the lake. The warnings say what is lost.\n";
  }

  /** Writes a table, and names the files. */
  List<String> export(String table, Optional<String> runId, boolean excel) {
    if (!lake().has(table) || !lake.holdsResults(table)) {
      lake.awaitLoads();
    }
    runId.ifPresent(this::warnIfRepeated);
    return new Export(lake, folder()).write(table, runId, excel);
  }

  private void warnIfRepeated(String runId) {
    new Ledger(lake)
        .latest(run -> runId.equals(run.repeats()))
        .ifPresent(
            again ->
                warn(
                    "Run "
                        + runId
                        + " was made again on changed inputs. Its newest figures are those of run "
                        + again.runId()
                        + "."));
  }

  private static boolean isValuation(RunRow run) {
    return run.tableNames().contains("fair_prices");
  }

  private static RunRow valuation(RunRow run) {
    if (!isValuation(run)) {
      throw BadInputException.of(
          "Run '%s' is a %s run, and only valuations can be compared.", run.runId(), run.command());
    }
    return run;
  }

  @Override
  public void step(String what) {
    currentStep = what;
    listener.step(what);
  }

  /** Starting Spark is a step of its own, which comes in the middle of the first that needs it. */
  private SparkSession resumingStep(Supplier<SparkSession> start) {
    SparkSession spark = start.get();
    Optional.ofNullable(currentStep).ifPresent(listener::step);
    return spark;
  }

  @Override
  public void warn(String warning) {
    listener.warn(warning);
  }

  @Override
  public void close() {
    lake.close();
  }

  private RunResult run(
      Command command, Job job, Settings used, Optional<RunRow> replayed, boolean withReports) {
    if (withReports) {
      requireWritableFolder();
    }
    runner = new Runner(lake, used, this);
    Optional<RunRow> done = runner.alreadyDone(command.word(), command.onlyLoads());
    done.ifPresent(
        run ->
            warn(
                "Run "
                    + run.runId()
                    + " is complete already, and its inputs are the same, so nothing is computed."
                    + (withReports ? " Its reports are written again." : "")));
    Results results =
        done.map(run -> new Results(lake, run, new Rows()))
            .orElseGet(() -> runner.run(command.word(), job::run, replayed));
    return result(results, withReports, job.breachesLimits(results));
  }

  private RunResult result(Results results, boolean withReports, boolean breachesLimits) {
    RunRow run = results.run();
    String summary = "";
    if (withReports) {
      step("Writing the reports");
      Command command =
          Command.named(run.command())
              .orElseThrow(
                  () ->
                      BadInputException.of(
                          "Run '%s' is a %s run, which this release does not know.",
                          run.runId(), run.command()));
      summary =
          new Publisher(results, folder())
              .publish(
                  command.report(results),
                  command.reportName(),
                  isValuation(run) ? "value" : run.command());
    }
    return new RunResult(new Results(results.lake(), run, new Rows()), summary, breachesLimits);
  }

  private String out() {
    return settings.path("output.path");
  }
}
