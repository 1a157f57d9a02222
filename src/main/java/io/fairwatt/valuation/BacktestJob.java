package io.fairwatt.valuation;

import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.pricing.Backtest;
import io.fairwatt.report.parts.Report;
import java.util.List;

/** Measures each model against each year of each asset's history. */
public final class BacktestJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Measures each model against held-out years, or against past curves.",
          settings ->
              mode(settings) == Backtest.Mode.AS_TRADED
                  ? new AsTradedJob(settings)
                  : new BacktestJob(settings),
          List.of(BacktestRow.class, BacktestQuoteRow.class));

  private static final int MAX_SIMULATIONS = 100_000;

  private final AssetSelection assets;
  private final List<ModelName> models;
  private final Backtest backtest;

  /** What {@code backtest.quotes} may say. */
  private enum KnownQuotes {
    MONTH,
    YEAR
  }

  /** A year of an asset that has been tested. */
  public record TestedYear(String asset, int year) {}

  BacktestJob(Settings settings) {
    assets = new AssetSelection(settings);
    models = ValuationSettings.models(settings);
    backtest = backtest(settings);
  }

  static Backtest backtest(Settings settings) {
    Backtest.Mode mode = mode(settings);
    int horizonYears = settings.integer("backtest.horizon-years", 1, 30);
    settings.require(
        "backtest.horizon-years",
        horizonYears == 1 || mode == Backtest.Mode.WALK_FORWARD,
        "must be 1 unless backtest.mode is walk-forward");
    return new Backtest(
        mode,
        horizonYears,
        settings.choice("backtest.curve", Backtest.KnownAverages.class),
        settings.choice("backtest.quotes", KnownQuotes.class) == KnownQuotes.YEAR,
        ValuationSettings.terms(settings),
        ValuationSettings.hourly(settings),
        simulations(settings));
  }

  static int simulations(Settings settings) {
    return settings.integer("backtest.simulations", 2, MAX_SIMULATIONS);
  }

  private static Backtest.Mode mode(Settings settings) {
    return settings.choice("backtest.mode", Backtest.Mode.class);
  }

  @Override
  public void run(Run run) {
    Backtest test = backtest;
    List<ModelName> tested = models;
    StepResults results =
        assets
            .select(run)
            .forEach(
                Step.named("Backtesting the assets")
                    .writing(BacktestRow.class)
                    .emitting(TestedYear.class),
                (task, out) -> test(task.plant(), test, tested, out));
    if (results.collect(TestedYear.class).isEmpty()) {
      throw new BadInputException(
          "A backtest needs an asset with a whole calendar year to hold out, and twelve more months to predict it from.");
    }
  }

  @Override
  public Report report(Results results) {
    return BacktestReport.of(results, backtest);
  }

  static void test(Plant plant, Backtest backtest, List<ModelName> models, TaskOutput out) {
    String asset = plant.asset().name();
    for (int year : backtest.years(plant.history())) {
      try {
        for (Backtest.Prediction prediction : backtest.run(plant, year, models)) {
          out.write(row(asset, year, prediction));
          out.emit(new TestedYear(asset, year));
        }
      } catch (BadInputException e) {
        out.warn(
            Warning.about(
                asset,
                "%d is not tested, because it or the years it would be predicted from lack a month.",
                year));
      }
    }
  }

  private static BacktestRow row(String asset, int year, Backtest.Prediction outcome) {
    double[] band = outcome.band();
    double actual = outcome.actual();
    double stopping = outcome.actualNoTake() - actual;
    return new BacktestRow(
        asset,
        year,
        outcome.model(),
        outcome.product(),
        new BacktestRow.TakeAll(outcome.predicted(), actual, outcome.predicted() - actual),
        new BacktestRow.Bands(
            band[0],
            band[1],
            band[2],
            band[3],
            band[0] <= actual && actual <= band[3],
            band[1] <= actual && actual <= band[2]),
        new BacktestRow.NoTake(outcome.predictedNoTake(), outcome.actualNoTake()),
        new BacktestRow.Percent(
            percent(outcome.predicted(), actual),
            percent(outcome.predictedNoTake(), outcome.actualNoTake())),
        new BacktestRow.Stopping(
            outcome.predictedStopping(), stopping, outcome.predictedStopping() - stopping));
  }

  private static double percent(double predicted, double actual) {
    return actual == 0 ? Double.NaN : 100 * (predicted - actual) / Math.abs(actual);
  }
}
