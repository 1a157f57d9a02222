package io.fairwatt.valuation;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetTask;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.model.market.Product;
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
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/** Simulates batches of one asset. A series that a batch holds whole is reduced on the spot. */
final class Simulations {
  private final ValuationRequest request;
  private final SimulationPlan batching;
  private final AssetTask task;
  private final TaskOutput out;
  private final AuctionPlans plans;
  private SimulationPlan.@Nullable SimulationBatch modelled;
  private final IdentityHashMap<Plan, ValuationModel> models = new IdentityHashMap<>();

  Simulations(ValuationRequest request, SimulationPlan batching, AssetTask task, TaskOutput out) {
    this.out = out;
    this.request = request;
    this.batching = batching;
    this.task = task;
    plans = task.plans(request.assumptions().terms(), batching.dates());
    plans.joint().requireOutput();
  }

  /** Simulates every asset under every model and shock, in batches across the cluster. */
  static StepResults fanOut(
      AssetRunner plants,
      Dataset<DriverPool> pools,
      ValuationRequest request,
      SimulationPlan plan) {
    return plants.forEach(
        plan.step(),
        pools,
        plan.batches().size(),
        (task, out) -> new Simulations(request, plan, task, out)::run);
  }

  void run(int index) {
    SimulationPlan.SimulationBatch batch = batching.batches().get(index);
    Product settled = request.hourly().revenueProduct();
    ValuationModel fitted = model(batch, plans.of(settled));
    boolean base = batch.shock() == Shock.BASE;
    if (index == 0) {
      PlanRows.write(request, task, plans, out);
    }
    List<Summary> summaries = new ArrayList<>();

    int stored = Math.min(batch.count(), batching.storedScenarios() - batch.first());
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
        out.emit(new Slice(id, batch.first(), series.values()));
      }
      if (base && price && stored > 0) {
        out.write(
            new ScenarioRow(
                task.name(),
                batch.model(),
                key.policy(),
                key.product(),
                batch.first(),
                Arrays.copyOf(series.values(), stored)));
      }
      if (batching.portfolio()
          && (key.measure() == Measure.REVENUE || key.measure() == Measure.VOLUME)) {
        out.emit(
            Portfolio.addend(
                id,
                request.hourly().revenueProduct(),
                batch.first(),
                series.values(),
                key.measure() == Measure.REVENUE ? batching.portfolioRate(task.name()) : 1));
      }
    }
    boolean leading = base && batch.first() == 0;
    if (leading && fitted instanceof HourlyModel hourly) {
      hourly.scenarios().stormWarning().ifPresent(out::warn);
    }
    out.emit(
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
            summaries));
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
