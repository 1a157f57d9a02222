package io.fairwatt.valuation;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.SeasonalMeans;
import io.fairwatt.load.IngestJob;
import io.fairwatt.model.market.PortfolioName;
import io.fairwatt.model.market.SeasonalSum;
import io.fairwatt.model.valuation.ModelName;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;

/** Values the lake's assets: one pass simulates, and the rest reduces what it put out. */
public final class ValueJob implements Job {
  private final AssetSelection assets;
  private final TermSettings timing;
  private final ValuationRequest request;

  public ValueJob(Settings settings) {
    assets = new AssetSelection(settings);
    timing = TermSettings.of(settings);
    request = ValuationRequest.of(settings);
  }

  /** The {@code run} command: ingest, then value. */
  public static Job afterIngest(Settings settings) {
    IngestJob ingest = new IngestJob(settings);
    ValueJob value = new ValueJob(settings);
    return run -> {
      run.store(new Rows().addAll(ingest.load(run, true)));
      value.run(run);
    };
  }

  @Override
  public void run(Run run) {
    AssetRunner runner = assets.select(run);
    SimulationPlan fanOut =
        SimulationPlan.of(
            request,
            runner.dates(timing),
            runner.assets().size(),
            run.cores(),
            runner.partitions(),
            request.models().contains(ModelName.HOURLY)
                ? runner.portfolioRates(PortfolioName.IN_VALUATIONS)
                : Map.of());

    Dataset<SeasonalSum> means = SeasonalMeans.of(runner.history());
    Dataset<DriverPool> pools = DriverPool.of(runner.history(), fanOut.partitions());
    Dataset<Simulated> scenarios = Simulations.fanOut(runner, means, pools, request, fanOut);
    Dataset<PriceTables> prices = run.keep(FairPrices.of(scenarios, request, fanOut));

    run.step("Reducing the simulations to prices");
    Rows portfolio = Portfolio.of(scenarios, prices, request, fanOut);
    run.step("Storing the results");
    run.store(
        portfolio,
        List.of(
            prices,
            Datasets.part(
                scenarios.coalesce(fanOut.laterPartitions()),
                "finished",
                Simulated.Finished.class)));
  }
}
