package io.fairwatt.valuation;

import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.lake.Datasets;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.pricing.Backtest;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;

/** Measures each model against each year of each asset's history. */
public final class BacktestJob implements Job {
  private static final int MOST_SIMULATIONS = 100_000;

  private final AssetSelection assets;
  private final List<ModelName> models;
  private final Backtest backtest;

  /** An asset's rows. */
  public record Tested(List<BacktestRow> rows) {}

  public BacktestJob(Settings settings) {
    assets = new AssetSelection(settings);
    models = ValuationSettings.models(settings);
    backtest = backtest(settings);
  }

  public static Backtest backtest(Settings settings) {
    Backtest.Mode mode = settings.choice("backtest.mode", Backtest.Mode.class);
    int horizonYears = settings.integer("backtest.horizon-years", 1, 30);
    settings.require(
        "backtest.horizon-years",
        horizonYears == 1 || mode == Backtest.Mode.WALK_FORWARD,
        "must be 1 unless backtest.mode is walk-forward");
    return new Backtest(
        mode,
        horizonYears,
        settings.choice("backtest.curve", Backtest.KnownAverages.class),
        ValuationSettings.terms(settings),
        ValuationSettings.hourly(settings),
        settings.integer("backtest.simulations", 2, MOST_SIMULATIONS));
  }

  @Override
  public void run(Run run) {
    Backtest test = backtest;
    List<ModelName> tested = models;
    Dataset<Tested> results =
        assets
            .select(run)
            .forEachAsset("Backtesting the assets", Tested.class, task -> test(task, test, tested));
    if (Datasets.elements(results, "rows", BacktestRow.class).isEmpty()) {
      throw new BadInputException(
          "A backtest needs an asset with a whole calendar year to hold out, and twelve more months to predict it from.");
    }
    run.store(results);
  }

  private static Tested test(AssetTask task, Backtest backtest, List<ModelName> models) {
    List<BacktestRow> rows = new ArrayList<>();
    for (int year : backtest.years(task.plant().history())) {
      try {
        backtest
            .run(task.plant(), year, models)
            .forEach(outcome -> rows.add(row(task.name(), year, outcome)));
      } catch (BadInputException e) {
        task.lane()
            .warn(
                task.name()
                    + ": "
                    + year
                    + " is not tested, because it or the years it would be predicted from lack a month.");
      }
    }
    return new Tested(rows);
  }

  private static BacktestRow row(String asset, int year, Backtest.Prediction outcome) {
    double[] band = outcome.band();
    double actual = outcome.actual();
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
            percent(outcome.predictedNoTake(), outcome.actualNoTake())));
  }

  private static double percent(double predicted, double actual) {
    return actual == 0 ? Double.NaN : 100 * (predicted - actual) / Math.abs(actual);
  }
}
