package io.fairwatt.api;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import io.fairwatt.engine.CurveHistory;
import io.fairwatt.engine.Failures;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.LakeSettings;
import io.fairwatt.engine.MaintenanceSettings;
import io.fairwatt.engine.Runner;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.lake.FileStore;
import io.fairwatt.lake.Ledger;
import io.fairwatt.lake.Maintenance;
import io.fairwatt.lake.RunRow;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.load.CheckFiles;
import io.fairwatt.model.BadInputException;
import io.fairwatt.report.RunList;
import java.io.File;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs Fairwatt's commands on a Spark session that has Delta's extension and catalog. The session
 * is never stopped, and is left with the settings that it had. Instances are immutable.
 *
 * <p>Every command throws {@link InvalidInputException} for a fault in its files or settings, and
 * {@link ResourceException} for a lack of memory or space and for a damaged lake.
 */
public final class Fairwatt {
  private final SessionSource sessions;
  private final Config given;
  private final Listener listener;
  private final boolean withReports;

  /** A run whose settings have been checked. */
  private record PreparedRun(Settings settings, Function<LakeSession, RunResult> work) {}

  private Fairwatt(SessionSource sessions, Config given, Listener listener, boolean withReports) {
    this.sessions = sessions;
    this.given = given;
    this.listener = listener;
    this.withReports = withReports;
  }

  /** Works on the lake at this path or URI, with the default settings. */
  public static Fairwatt on(SparkSession spark, String lake) {
    return on((settings, folder) -> spark)
        .withConfig(ConfigValueFactory.fromAnyRef(lake).atPath("lake.path"));
  }

  /**
   * Asks for a session only when a command needs one. The setting {@code lake.path} names the lake.
   */
  public static Fairwatt on(SessionSource sessions) {
    return new Fairwatt(sessions, ConfigFactory.empty(), new Listener() {}, false);
  }

  public static String version() {
    return Runner.programVersion();
  }

  /** With one setting changed, as by {@code --set KEY=VALUE}. */
  public Fairwatt with(String key, String value) {
    return translatingErrors(
        () -> withConfig(SettingsLoader.assignment(key + "=" + value).withFallback(given)));
  }

  /** With a settings file under the settings so far, as by {@code --conf}. */
  public Fairwatt withSettingsFile(String location) {
    return translatingErrors(
        () ->
            withConfig(
                given.withFallback(SettingsLoader.file(location, given, sessions::beforeStart))));
  }

  public Fairwatt withListener(Listener other) {
    return new Fairwatt(sessions, given, other, withReports);
  }

  /**
   * Each run then writes its CSV files and reports to {@code output.path}, as the command line
   * does.
   */
  public Fairwatt withReports() {
    return new Fairwatt(sessions, given, listener, true);
  }

  /** Runs a command and records it. Files take the place of the setting {@code inputs}. */
  public RunResult execute(Command command, String... files) {
    return recordingFailure(
        command.word(),
        () -> {
          if (files.length > 0 && !command.takesFiles()) {
            throw BadInputException.of("The command %s takes no files.", command.word());
          }
          Settings settings = settings(command.filesKey(), files);
          boolean toFit = CurveHistory.isFitted(settings) && !command.onlyLoads();
          Job job = command.job(settings);
          Runner.givenId(settings);
          return new PreparedRun(
              settings,
              session ->
                  toFit
                      ? session.runFitted(command, withReports)
                      : session.run(command, job, withReports));
        });
  }

  /**
   * Enters a failure in the table {@code runs} that came before the command could be called, such
   * as an unreadable settings file. Does nothing where there is no lake.
   */
  public void recordFailure(Command command, String message) {
    recordEarlyFailure(command.word(), new BadInputException(message));
  }

  /** Generates a synthetic portfolio and values it. */
  public RunResult demo() {
    return execute(Command.DEMO);
  }

  /** Loads these files, and values the lake's assets. */
  public RunResult run(String... files) {
    return execute(Command.RUN, files);
  }

  /**
   * Loads these files and those under the setting {@code assets}. After a fault the lake is
   * unchanged.
   */
  public RunResult ingest(String... files) {
    return withConfig(given.withoutPath("inputs")).execute(Command.INGEST, files);
  }

  /** Values the lake's assets. */
  public RunResult value() {
    return execute(Command.VALUE);
  }

  /** Measures each model against held-out years. */
  public RunResult backtest() {
    return execute(Command.BACKTEST);
  }

  /** Compares contract structures with staying merchant. */
  public RunResult hedge() {
    return execute(Command.HEDGE);
  }

  /** Values the signed contracts: those in these files, or without files those in the lake. */
  public RunResult book(String... files) {
    return execute(Command.BOOK, files);
  }

  /** Runs what-if cases on the plants and the book. */
  public RunResult stress() {
    return execute(Command.STRESS);
  }

  /** Issues a counterparty's statement of one month, or gives the one that was issued. */
  public RunResult statement(String counterparty, YearMonth month) {
    return with("statement.counterparty", ConfigUtil.quoteString(counterparty))
        .with("statement.month", month.toString())
        .execute(Command.STATEMENT);
  }

  /** Finds the day-ahead bid for each hour. */
  public RunResult bid() {
    return execute(Command.BID);
  }

  /** Designs the terms of a power purchase agreement. */
  public RunResult ppa() {
    return execute(Command.PPA);
  }

  /** Designs a contract and day-ahead bids together. */
  public RunResult hybrid() {
    return execute(Command.HYBRID);
  }

  /** Loads market operators' price files. */
  public RunResult ingestPrices(String... files) {
    return execute(Command.INGEST_PRICES, files);
  }

  /** Withdraws the curve of one date, of an asset or a hub. Earlier runs still replay. */
  public RunResult removeCurve(String name, LocalDate asOf) {
    return with("remove.curve", ConfigUtil.quoteString(name))
        .with("remove.as-of", asOf.toString())
        .execute(Command.REMOVE);
  }

  /** Withdraws an asset that has no contract, with its history and its curves. */
  public RunResult removeAsset(String name) {
    return with("remove.asset", ConfigUtil.quoteString(name)).execute(Command.REMOVE);
  }

  /** Ranks nodes for a battery. */
  public RunResult storage() {
    return execute(Command.STORAGE);
  }

  /** Finances a battery or a plant. */
  public RunResult finance() {
    return execute(Command.FINANCE);
  }

  /** Values waiting to invest. */
  public RunResult option() {
    return execute(Command.OPTION);
  }

  /** Repeats a valuation or a run of the book from its recorded settings and Delta versions. */
  public RunResult replay(String runId) {
    return recordingFailure(
        "replay",
        () -> new PreparedRun(settings(), session -> session.replay(runId, given, withReports)));
  }

  /** Writes the reports of the latest run that has results. */
  public RunResult report() {
    return inSession(session -> session.report(Optional.empty()));
  }

  public RunResult report(String runId) {
    return inSession(session -> session.report(Optional.of(runId)));
  }

  /**
   * Writes two valuations side by side to {@code output.path}, and gives the text for the console.
   *
   * @param runId null for the latest valuation
   * @param otherRunId the one from which changes are measured
   */
  public String compare(@Nullable String runId, String otherRunId) {
    return inSession(session -> session.compare(Optional.ofNullable(runId), otherRunId));
  }

  /** The table {@code runs}. */
  public Dataset<Row> runs() {
    return inSession(
        session ->
            TableSchema.of(RunRow.class)
                .frame(session.lake().spark(), new Ledger(session.lake()).all()));
  }

  /** The runs as the command line lists them. */
  public String describeRuns() {
    return inSession(session -> RunList.of(new Ledger(session.lake()).all()));
  }

  /** A result table's rows of the newest complete run that wrote it. */
  public Dataset<Row> latest(String table) {
    return inSession(session -> new Ledger(session.lake()).latestRows(table));
  }

  /**
   * Writes a table to {@code output.path}, and names the files.
   *
   * @param runId a run, {@code all} for every complete one, or null for the latest with that table
   * @param format {@code csv} or {@code xlsx}
   */
  public List<String> export(String table, @Nullable String runId, String format) {
    if (!Set.of("csv", "xlsx").contains(format)) {
      throw new InvalidInputException("--format must be csv or xlsx.");
    }
    return inSession(
        session -> session.export(table, Optional.ofNullable(runId), format.equals("xlsx")));
  }

  /**
   * Compacts the lake and drops old runs, or verifies or repairs its files, as the settings under
   * {@code maintain} say.
   */
  public MaintenanceResult maintain() {
    Maintenance maintenance = translatingErrors(() -> MaintenanceSettings.of(settings()));
    return inSession(session -> session.maintain(maintenance));
  }

  /** Tells, line by line, how files would be read. Needs no session and no lake. */
  public void check(Consumer<String> lines, String... files) {
    translatingErrors(
        () -> {
          new CheckFiles(settings("inputs", files), lines).run();
          return files;
        });
  }

  private Fairwatt withConfig(Config other) {
    return new Fairwatt(sessions, other, listener, withReports);
  }

  Settings settings() {
    return settings("inputs");
  }

  private Settings settings(String filesKey, String... files) {
    List<String> inputs = Stream.of(files).map(FileStore::requireNoSecret).toList();
    return SettingsLoader.load(
        inputs.isEmpty()
            ? given
            : given.withValue(filesKey, ConfigValueFactory.fromIterable(inputs)));
  }

  private RunResult recordingFailure(String command, Supplier<PreparedRun> preparation) {
    return translatingErrors(
        () -> {
          PreparedRun prepared;
          try {
            prepared = preparation.get();
          } catch (RuntimeException e) {
            recordEarlyFailure(command, e);
            throw e;
          }
          try (LakeSession session = new LakeSession(sessions, prepared.settings, listener)) {
            try {
              return prepared.work.apply(session);
            } catch (Exception | OutOfMemoryError | FSError e) {
              session.recordFailure(command, e);
              throw e;
            }
          }
        });
  }

  private void recordEarlyFailure(String command, Exception failure) {
    try {
      Settings place = SettingsLoader.forFailure(given);
      // Spares a mistake on the command line the start of Spark.
      if (FileStore.local(LakeSettings.of(place).path()).map(File::exists).orElse(true)) {
        try (LakeSession session = new LakeSession(sessions, place, listener)) {
          session.recordFailure(command, failure);
        }
      }
    } catch (RuntimeException second) {
      failure.addSuppressed(second);
    }
  }

  private <T> T inSession(Function<LakeSession, T> work) {
    return translatingErrors(
        () -> {
          try (LakeSession session = new LakeSession(sessions, settings(), listener)) {
            return work.apply(session);
          }
        });
  }

  private static <T> T translatingErrors(Supplier<T> work) {
    try {
      return work.get();
    } catch (ResourceException e) {
      throw e;
    } catch (Exception | OutOfMemoryError | FSError e) {
      Optional<String> broken = Failures.ofTheMachine(e);
      if (broken.isPresent()) {
        throw new ResourceException(broken.get(), e);
      }
      Optional<BadInputException> bad = Failures.badInput(e);
      if (bad.isPresent()) {
        throw new InvalidInputException(String.valueOf(bad.get().getMessage()));
      }
      throw e;
    }
  }
}
