package io.fairwatt.api;

import io.fairwatt.book.BookJob;
import io.fairwatt.book.BookReport;
import io.fairwatt.demo.DemoJob;
import io.fairwatt.demo.StorageDemo;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SettingsLoader;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.finance.FinanceJob;
import io.fairwatt.finance.FinancePercentileRow;
import io.fairwatt.finance.FinanceReport;
import io.fairwatt.finance.PlantFinanceJob;
import io.fairwatt.finance.SimulatedAccounts;
import io.fairwatt.hedge.HedgeJob;
import io.fairwatt.hedge.HedgeReport;
import io.fairwatt.lake.Results;
import io.fairwatt.load.IngestJob;
import io.fairwatt.load.IngestReport;
import io.fairwatt.load.PricesJob;
import io.fairwatt.load.PricesReport;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.offtake.BidJob;
import io.fairwatt.offtake.BidReport;
import io.fairwatt.offtake.CournotReport;
import io.fairwatt.offtake.CournotRow;
import io.fairwatt.offtake.HybridJob;
import io.fairwatt.offtake.HybridReport;
import io.fairwatt.offtake.PpaJob;
import io.fairwatt.offtake.PpaReport;
import io.fairwatt.offtake.StudySettings;
import io.fairwatt.option.BatteryOptionReport;
import io.fairwatt.option.ElectrolyserReport;
import io.fairwatt.option.OptionJob;
import io.fairwatt.option.OptionMarketRow;
import io.fairwatt.option.RetirementReport;
import io.fairwatt.option.RetirementSummaryRow;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.storage.ColocatedReport;
import io.fairwatt.storage.ColocatedRow;
import io.fairwatt.storage.StorageJob;
import io.fairwatt.storage.StorageNodeRow;
import io.fairwatt.storage.StorageReport;
import io.fairwatt.valuation.BacktestJob;
import io.fairwatt.valuation.BacktestReport;
import io.fairwatt.valuation.ValuationReport;
import io.fairwatt.valuation.ValueJob;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The commands that make a run in the lake. {@link Fairwatt#execute} carries one out. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Command {
  DEMO(
      "Writes a synthetic portfolio and runs it. Needs no input. For batteries: --set demo.variant=storage.",
      false,
      settings ->
          StorageDemo.isChosen(settings) ? new StorageDemo(settings) : new DemoJob(settings),
      (results, settings) ->
          results.has(StorageNodeRow.class)
              ? screen(results, settings)
              : valuation(results, settings)),
  RUN(
      "Loads histories and forwards, then values them. The main job.",
      true,
      ValueJob::afterIngest,
      Command::valuation),
  INGEST(
      "Loads asset histories and forward curves into the lake.",
      true,
      IngestJob::new,
      (results, settings) -> IngestReport.of(results)),
  VALUE(
      "Values the lake's assets and writes the report.", false, ValueJob::new, Command::valuation),
  BACKTEST(
      "Measures each model against held-out years of the history.",
      false,
      BacktestJob::new,
      (results, settings) -> BacktestReport.of(results, BacktestJob.backtest(settings))),
  HEDGE(
      "Compares contract structures with staying merchant.",
      false,
      HedgeJob::new,
      (results, settings) ->
          HedgeReport.of(results, HedgeJob.terms(settings), ValuationSettings.quoting(settings))),
  BOOK(
      "Values the signed contracts: their worth, the open position, and what changed.",
      true,
      BookJob::new,
      (results, settings) -> BookReport.of(results, ValuationSettings.quoting(settings))),
  BID(
      "Finds the day-ahead bid for each hour.",
      false,
      BidJob::new,
      (results, settings) ->
          results.has(CournotRow.class)
              ? CournotReport.of(results)
              : BidReport.of(results, StudySettings.appetite(settings.in("bid")))),
  PPA(
      "Designs the terms of a power purchase agreement.",
      false,
      PpaJob::new,
      (results, settings) -> PpaReport.of(results, StudySettings.negotiation(settings.in("ppa")))),
  HYBRID(
      "Designs a contract and day-ahead bids together.",
      false,
      HybridJob::new,
      (results, settings) ->
          HybridReport.of(results, StudySettings.appetite(settings.in("hybrid")))),
  INGEST_PRICES(
      "Loads market operators' nodal price files.",
      true,
      PricesJob::new,
      (results, settings) -> PricesReport.of(results)),
  STORAGE(
      "Ranks nodes for a battery, or values one beside a plant.",
      false,
      StorageJob::of,
      Command::screen),
  FINANCE(
      "Finances a battery, or a plant on its simulated revenue.",
      false,
      FinanceJob::of,
      Command::finance),
  OPTION(
      "Says when to invest, or when to retire or repower a plant.",
      false,
      OptionJob::of,
      Command::option);

  private final String summary;
  private final boolean takesFiles;
  private final Function<Settings, Job> job;
  private final BiFunction<Results, Settings, Report> report;

  Command(
      String summary,
      boolean takesFiles,
      Function<Settings, Job> job,
      BiFunction<Results, Settings, Report> report) {
    this.summary = summary;
    this.takesFiles = takesFiles;
    this.job = job;
    this.report = report;
  }

  public static Optional<Command> named(String word) {
    return Arrays.stream(values()).filter(command -> command.word().equals(word)).findFirst();
  }

  /** The name on the command line and in the table {@code runs}. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  public boolean takesFiles() {
    return takesFiles;
  }

  /** The setting that files given to the command stand for. */
  String filesKey() {
    return this == BOOK ? "book.contracts" : "inputs";
  }

  /** Whether the command can do without the level's volatility. */
  boolean onlyLoads() {
    return this == INGEST || this == INGEST_PRICES;
  }

  Job job(Settings settings) {
    return job.apply(settings);
  }

  /** From the run's rows, and its settings as the job read them. */
  Report report(Results results) {
    return report.apply(results, SettingsLoader.recorded(results.run()));
  }

  /** The name of the report's files, without their ending. */
  String reportName() {
    return this == RUN || this == VALUE || this == DEMO ? "report" : word();
  }

  private static Report valuation(Results results, Settings settings) {
    return ValuationReport.of(results, ValuationSettings.quoting(settings));
  }

  private static Report finance(Results results, Settings settings) {
    BatteryProject battery = BatterySettings.of(settings);
    double downsideLevel = SimulatedAccounts.downsideLevel(settings);
    return PlantFinanceJob.terms(settings)
        .map(plant -> FinanceReport.ofPlant(results, battery, plant, downsideLevel))
        .orElseGet(
            () ->
                results.has(FinancePercentileRow.class)
                    ? FinanceReport.ofOutlook(results, battery, downsideLevel)
                    : FinanceReport.ofBattery(results, battery));
  }

  private static Report option(Results results, Settings settings) {
    if (results.has(RetirementSummaryRow.class)) {
      return RetirementReport.of(results);
    }
    return results.has(OptionMarketRow.class)
        ? ElectrolyserReport.of(results, OptionJob.marketBasis(settings))
        : BatteryOptionReport.of(results, BatterySettings.of(settings));
  }

  private static Report screen(Results results, Settings settings) {
    return results.has(ColocatedRow.class)
        ? ColocatedReport.of(results, BatterySettings.of(settings))
        : StorageReport.of(
            results, BatterySettings.of(settings), BatterySettings.scheduleNodes(settings));
  }
}
