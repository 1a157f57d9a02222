package io.fairwatt.valuation;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.lake.Datasets;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.QuantileMethod;
import io.fairwatt.model.valuation.pricing.Distribution;
import io.fairwatt.model.valuation.pricing.Probabilities;
import io.fairwatt.valuation.Simulated.Findings;
import io.fairwatt.valuation.Simulated.SeriesId;
import io.fairwatt.valuation.Simulated.Slice;
import io.fairwatt.valuation.Simulated.Summary;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;

/** Reduces the simulations to each asset's prices, exactly or through Spark's sketch. */
final class FairPrices {
  private static final Step REDUCING =
      Step.named("Reducing the simulations to prices")
          .writing(
              FairPriceRow.class,
              PriceComponentRow.class,
              SensitivityRow.class,
              RevenueRiskRow.class,
              CaptureRateRow.class,
              CurveRow.class,
              ForwardSimulationRow.class,
              RiskAdjustedRow.class,
              ValidationRow.class)
          .emitting(RevenueRiskRow.class);

  /** What Spark's sketch knows of a series. */
  public record Sketch(SeriesId id, double[] quantiles, double mean, double std) {}

  private FairPrices() {}

  /** Writes each asset's rows, and emits those of its revenue over the whole term. */
  static StepResults of(
      Run run, StepResults scenarios, ValuationRequest request, SimulationPlan plan) {
    Dataset<Findings> findings = scenarios.dataset(Findings.class);
    Dataset<Slice> slices = scenarios.dataset(Slice.class);
    Column sketched =
        col("id.key.measure")
            .isInCollection(
                Arrays.stream(Measure.values())
                    .filter(request::sketches)
                    .map(Measure::name)
                    .toList());
    if (plan.batches().get(0).count() < request.simulations()) {
      findings =
          findings.union(
              Datasets.byKey(
                  slices.where(functions.not(sketched)),
                  "id",
                  run.tasks(plan.assets() * plan.batches().size()),
                  parts -> List.of(exact(parts, request.probabilities())).iterator(),
                  findings.encoder()));
    }
    if (request.method() == QuantileMethod.APPROXIMATE) {
      findings = findings.union(sketched(slices.where(sketched), request.probabilities()));
    }
    Horizon term = plan.dates().horizon();
    return run.forEachGroup(
        REDUCING,
        findings,
        "asset",
        plan.assets(),
        (found, out) -> new FairPriceRows(request, term, found, out).write());
  }

  private static Findings exact(List<Slice> parts, Probabilities probabilities) {
    return Findings.of(
        new Summary(
            parts.get(0).id(),
            probabilities.summarise(Slice.sum(parts, probabilities.simulations()))));
  }

  private static Dataset<Findings> sketched(Dataset<Slice> slices, Probabilities probabilities) {
    return slices
        .select(col("id"), functions.explode(col("values")).as("value"))
        .groupBy("id")
        .agg(
            functions
                .percentile_approx(
                    col("value"), lit(probabilities.values()), lit(Probabilities.SKETCH_ACCURACY))
                .as("quantiles"),
            functions.avg("value").as("mean"),
            functions.stddev("value").as("std"))
        .as(Datasets.encoder(Sketch.class))
        .map(
            (MapFunction<Sketch, Findings>)
                sketch ->
                    Findings.of(
                        new Summary(
                            sketch.id,
                            new Distribution(
                                probabilities,
                                sketch.quantiles,
                                sketch.mean,
                                sketch.std,
                                Double.NaN,
                                QuantileMethod.APPROXIMATE))),
            Datasets.encoder(Findings.class));
  }
}
