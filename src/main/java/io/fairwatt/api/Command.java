package io.fairwatt.api;

import io.fairwatt.book.BookJob;
import io.fairwatt.demo.DemoJob;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.finance.FinanceJob;
import io.fairwatt.hedge.HedgeJob;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Tables;
import io.fairwatt.load.IngestJob;
import io.fairwatt.load.PricesJob;
import io.fairwatt.load.RemoveJob;
import io.fairwatt.offtake.BidJob;
import io.fairwatt.offtake.HybridJob;
import io.fairwatt.offtake.PpaJob;
import io.fairwatt.option.OptionJob;
import io.fairwatt.report.parts.Report;
import io.fairwatt.statement.StatementJob;
import io.fairwatt.storage.StorageJob;
import io.fairwatt.stress.StressJob;
import io.fairwatt.valuation.BacktestJob;
import io.fairwatt.valuation.ValueJob;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** The commands that make a run in the lake. {@link Fairwatt#execute} carries one out. */
@SuppressWarnings("ImmutableEnumChecker") // A definition never changes.
public enum Command {
  DEMO(DemoJob.COMMAND),
  RUN(ValueJob.RUN),
  INGEST(IngestJob.COMMAND),
  VALUE(ValueJob.COMMAND),
  BACKTEST(BacktestJob.COMMAND),
  HEDGE(HedgeJob.COMMAND),
  BOOK(BookJob.COMMAND),
  STRESS(StressJob.COMMAND),
  STATEMENT(StatementJob.COMMAND),
  BID(BidJob.COMMAND),
  PPA(PpaJob.COMMAND),
  HYBRID(HybridJob.COMMAND),
  INGEST_PRICES(PricesJob.COMMAND),
  STORAGE(StorageJob.COMMAND),
  FINANCE(FinanceJob.COMMAND),
  OPTION(OptionJob.COMMAND),
  REMOVE(RemoveJob.COMMAND);

  private final CommandDefinition definition;

  Command(CommandDefinition definition) {
    this.definition = definition;
  }

  public static Optional<Command> named(String word) {
    return Arrays.stream(values()).filter(command -> command.word().equals(word)).findFirst();
  }

  /** The name on the command line and in the table {@code runs}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return definition.summary();
  }

  public boolean takesFiles() {
    return definition.filesKey() != null;
  }

  static Tables tables() {
    return CommandDefinition.tablesOf(Arrays.stream(values()).map(command -> command.definition));
  }

  /** The setting that files given to the command stand for. */
  String filesKey() {
    return Objects.requireNonNullElse(definition.filesKey(), "inputs");
  }

  /** Whether the command only changes the input tables, and values nothing. */
  boolean onlyLoads() {
    return this == INGEST || this == INGEST_PRICES || this == REMOVE;
  }

  Job job(Settings settings) {
    return definition.job().apply(settings);
  }

  /** From the run's rows, and its settings as the job read them. */
  Report report(Results results) {
    return job(SettingsLoader.recorded(results.run())).report(results);
  }

  /** The name of the report's files, without their ending. */
  String reportName() {
    return this == RUN || this == VALUE || this == DEMO ? "report" : word();
  }
}
