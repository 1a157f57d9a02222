package io.fairwatt.cli;

import io.fairwatt.job.Job;
import io.fairwatt.job.Settings;
import io.fairwatt.job.backtest.BacktestJob;
import io.fairwatt.job.demo.DemoJob;
import io.fairwatt.job.demo.StorageDemo;
import io.fairwatt.job.finance.FinanceJob;
import io.fairwatt.job.ingest.IngestJob;
import io.fairwatt.job.offtake.BidJob;
import io.fairwatt.job.offtake.HedgeJob;
import io.fairwatt.job.offtake.HybridJob;
import io.fairwatt.job.offtake.PpaJob;
import io.fairwatt.job.option.OptionJob;
import io.fairwatt.job.prices.PricesJob;
import io.fairwatt.job.storage.StorageJob;
import io.fairwatt.job.value.ValueJob;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.storage.StorageNode;
import io.fairwatt.report.offtake.BidReport;
import io.fairwatt.report.offtake.HedgeReport;
import io.fairwatt.report.offtake.HybridReport;
import io.fairwatt.report.offtake.PpaReport;
import io.fairwatt.report.option.OptionReport;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.storage.FinanceReport;
import io.fairwatt.report.storage.PricesReport;
import io.fairwatt.report.storage.StorageReport;
import io.fairwatt.report.valuation.BacktestReport;
import io.fairwatt.report.valuation.IngestReport;
import io.fairwatt.report.valuation.ValuationReport;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The commands that run a job. A new one is a line here and a line in {@code defaults.conf}. */
public enum Command {
  DEMO(
      "Writes a synthetic portfolio and runs it. Needs no input. For batteries: --set demo.variant=storage.",
      Inputs.NONE,
      settings ->
          StorageDemo.isChosen(settings) ? new StorageDemo(settings) : new DemoJob(settings),
      results ->
          results.has(StorageNode.class) ? StorageReport.of(results) : ValuationReport.of(results)),
  RUN(
      "Loads histories and forwards, then values them. The main job.",
      Inputs.FILES,
      ValueJob::afterIngest,
      ValuationReport::of),
  INGEST(
      "Loads asset histories and forward curves into the lake.",
      Inputs.FILES,
      IngestJob::new,
      IngestReport::of),
  VALUE(
      "Values the lake's assets and writes the report.",
      Inputs.NONE,
      ValueJob::new,
      ValuationReport::of),
  BACKTEST(
      "Measures each model against held-out years of the history.",
      Inputs.NONE,
      BacktestJob::new,
      BacktestReport::of),
  HEDGE(
      "Compares contract structures with staying merchant.",
      Inputs.NONE,
      HedgeJob::new,
      HedgeReport::of),
  BID("Finds the day-ahead bid for each hour.", Inputs.NONE, BidJob::new, BidReport::of),
  PPA("Designs the terms of a power purchase agreement.", Inputs.NONE, PpaJob::new, PpaReport::of),
  HYBRID(
      "Designs a contract and day-ahead bids together.",
      Inputs.NONE,
      HybridJob::new,
      HybridReport::of),
  INGEST_PRICES(
      "Loads market operators' nodal price files.", Inputs.FILES, PricesJob::new, PricesReport::of),
  STORAGE("Ranks nodes for a battery.", Inputs.NONE, StorageJob::new, StorageReport::of),
  FINANCE(
      "Finances one battery, from a node or a given revenue.",
      Inputs.NONE,
      FinanceJob::new,
      FinanceReport::of),
  OPTION(
      "Values waiting to invest, and says when to stop waiting.",
      Inputs.NONE,
      OptionJob::of,
      OptionReport::of),
  ;

  /**
   * Whether a command takes files as arguments. They reach its job as the setting {@code inputs}.
   */
  public enum Inputs {
    NONE,
    FILES
  }

  private final String summary;
  private final Inputs inputs;

  @SuppressWarnings("ImmutableEnumChecker") // Constructor references hold no state.
  private final Function<Settings, Job> job;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Function<Results, Report> report;

  Command(
      String summary,
      Inputs inputs,
      Function<Settings, Job> job,
      Function<Results, Report> report) {
    this.summary = summary;
    this.inputs = inputs;
    this.job = job;
    this.report = report;
  }

  public static Optional<Command> named(String name) {
    return Arrays.stream(values()).filter(command -> command.word().equals(name)).findFirst();
  }

  /** The name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  public Inputs inputs() {
    return inputs;
  }

  public Job job(Settings settings) {
    return job.apply(settings);
  }

  public Report report(Results results) {
    return report.apply(results);
  }

  /** The name of the report's files, without their ending. */
  public String reportName() {
    return Set.of("run", "value", "demo").contains(word()) ? "report" : word();
  }
}
