package io.fairwatt.valuation;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.CommandDefinition;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.load.IngestJob;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;

/** Values the lake's assets: one pass simulates, and the rest reduces what it put out. */
public final class ValueJob implements Job {
  public static final CommandDefinition COMMAND =
      new CommandDefinition(
          "Values the lake's assets and writes the report.",
          ValueJob::new,
          List.of(
              CaptureRateRow.class,
              CurveRow.class,
              DiagnosticRow.class,
              FairPriceRow.class,
              ForwardSimulationRow.class,
              GenerationPlanRow.class,
              PriceComponentRow.class,
              RevenueRiskRow.class,
              RiskAdjustedRow.class,
              RiskShareRow.class,
              ScenarioRow.class,
              SeasonalMeanRow.class,
              SensitivityRow.class,
              ValidationRow.class));

  public static final CommandDefinition RUN =
      new CommandDefinition(
          "Loads histories and forwards, then values them. The main job.",
          ValueJob::afterIngest,
          List.of(),
          "inputs");

  private final Optional<IngestJob> ingest;
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final ValuationRequest request;

  public ValueJob(Settings settings) {
    this(settings, Optional.empty());
  }

  private ValueJob(Settings settings, Optional<IngestJob> ingest) {
    this.ingest = ingest;
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    request = ValuationRequest.of(settings);
  }

  private static Job afterIngest(Settings settings) {
    return new ValueJob(settings, Optional.of(new IngestJob(settings)));
  }

  @Override
  public void run(Run run) {
    ingest.ifPresent(files -> run.writeAll(files.load(run, true)));
    AssetRunner plants = assets.selectOperating(run, termSettings);
    SimulationPlan plan =
        SimulationPlan.of(
            request,
            plants.dates(termSettings),
            plants.assets().size(),
            request.models().contains(ModelName.HOURLY)
                ? plants.portfolioRates(PortfolioName.IN_VALUATIONS)
                : Map.of());

    Dataset<DriverPool> pools = plants.pools(plan.step());
    StepResults scenarios = Simulations.fanOut(plants, pools, request, plan);
    StepResults prices = FairPrices.of(run, scenarios, request, plan);
    if (plan.portfolio()) {
      run.writeAll(Portfolio.of(scenarios, prices, request, plan, run.cores()));
    }
  }

  @Override
  public Report report(Results results) {
    return ValuationReport.of(results, request.assumptions());
  }
}
