package io.fairwatt.valuation;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.SeasonalSum;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Shock;
import io.fairwatt.model.valuation.ValuationModel;
import io.fairwatt.model.valuation.hourly.HourlyModel;
import io.fairwatt.model.valuation.pricing.ExpectedPrices;
import io.fairwatt.model.valuation.pricing.Models;
import io.fairwatt.valuation.Simulated.Expected;
import io.fairwatt.valuation.Simulated.Findings;
import io.fairwatt.valuation.Simulated.SeriesId;
import io.fairwatt.valuation.Simulated.Slice;
import io.fairwatt.valuation.Simulated.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** One lane's work on one asset. A series that a batch holds whole is reduced on the spot. */
final class Simulations {
  private final ValuationRequest request;
  private final SimulationPlan fanOut;
  private final AssetTask task;
  private final AuctionPlans plans;
  private SimulationPlan.@Nullable SimulationBatch modelled;
  private final IdentityHashMap<Plan, ValuationModel> models = new IdentityHashMap<>();

  private Simulations(ValuationRequest request, SimulationPlan fanOut, AssetTask task) {
    this.request = request;
    this.fanOut = fanOut;
    this.task = task;
    plans = task.plans(request.quoting().terms(), fanOut.dates());
  }

  /** Simulates every asset under every model and shock, in batches across the cluster. */
  static Dataset<Simulated> fanOut(
      AssetRunner runner,
      Dataset<SeasonalSum> means,
      Dataset<DriverPool> pools,
      ValuationRequest request,
      SimulationPlan fanOut) {
    return runner.forEachAsset(
        String.format(
            Locale.ROOT,
            "Simulating %s, %,d times each",
            Spelling.counted(runner.assets().size(), "asset"),
            request.simulations()),
        runner.inputs(means, pools, fanOut.partitions()),
        fanOut.lanes(),
        Simulated.class,
        task ->
            task.lane().each(fanOut.batches().size(), new Simulations(request, fanOut, task)::run));
  }

  private Simulated run(int index) {
    SimulationPlan.SimulationBatch batch = fanOut.batches().get(index);
    Product settled = request.hourly().revenueProduct();
    ValuationModel fitted = model(batch, plans.of(settled));
    boolean base = batch.shock() == Shock.BASE;
    Rows rows = index == 0 ? PlanRows.of(request, task, plans) : new Rows();
    List<Summary> summaries = new ArrayList<>();
    List<Slice> slices = new ArrayList<>();
    List<Slice> addends = new ArrayList<>();
    int stored = Math.min(batch.count(), fanOut.storedScenarios() - batch.first());
    for (Series series : simulate(batch)) {
      SeriesKey key = series.key();
      SeriesId id = new SeriesId(task.name(), batch.model(), batch.shock(), key);
      boolean price = key.measure() == Measure.PRICE;
      if (!base && !price) {
        continue;
      }
      if (batch.count() == request.simulations() && !request.sketches(key.measure())) {
        summaries.add(new Summary(id, request.probabilities().summarise(series.values())));
      } else {
        slices.add(new Slice(id, batch.first(), series.values()));
      }
      if (base && price && stored > 0) {
        rows.add(
            new ScenarioRow(
                task.name(),
                batch.model(),
                key.policy(),
                key.product(),
                batch.first(),
                Arrays.copyOf(series.values(), stored)));
      }
      if (fanOut.portfolio()
          && (key.measure() == Measure.REVENUE || key.measure() == Measure.VOLUME)) {
        addends.add(
            Portfolio.addend(
                id,
                request.hourly().revenueProduct(),
                batch.first(),
                series.values(),
                key.measure() == Measure.REVENUE ? fanOut.portfolioRate(task.name()) : 1));
      }
    }
    boolean leading = base && batch.first() == 0;
    Findings findings =
        new Findings(
            task.name(),
            index == 0 ? PlanRows.facts(request, plans.joint()) : null,
            leading && fitted instanceof CaptureModel
                ? plans.joint().products().stream()
                    .map(product -> expected(batch, product))
                    .toList()
                : List.of(),
            leading && fitted instanceof HourlyModel hourly
                ? new TreeMap<>(hourly.captureRates())
                    .values().stream().mapToDouble(rate -> rate).toArray()
                : new double[0],
            summaries);
    return new Simulated(findings, slices, addends, rows.as(Simulated.Finished.class));
  }

  private Expected expected(SimulationPlan.SimulationBatch batch, Product product) {
    Plan plan = plans.of(product);
    return new Expected(
        batch.model(),
        product,
        ExpectedPrices.of(plan, (CaptureModel) model(batch, plan), product));
  }

  /**
   * Each series from its product's plan. Revenue and volume are those of the plant's own product.
   */
  @SuppressWarnings("ReferenceEquality") // A plan holds a whole history.
  private List<Series> simulate(SimulationPlan.SimulationBatch batch) {
    Function<SeriesKey, Plan> owner =
        key ->
            plans.of(
                key.measure().isUnitPrice() || key.measure() == Measure.SUBPERIOD_PRICE
                    ? key.product()
                    : request.hourly().revenueProduct());
    return plans.all().stream()
        .flatMap(
            plan ->
                model(batch, plan).simulate(batch.first(), batch.count()).stream()
                    .filter(series -> owner.apply(series.key()) == plan))
        .toList();
  }

  private ValuationModel model(SimulationPlan.SimulationBatch batch, Plan plan) {
    if (modelled == null
        || modelled.model() != batch.model()
        || modelled.shock() != batch.shock()) {
      models.clear();
      modelled = batch;
    }
    return models.computeIfAbsent(
        plan, unused -> Models.of(batch.model(), plan.under(batch.shock()), request.hourly()));
  }
}
