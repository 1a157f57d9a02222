package io.fairwatt.valuation;

import io.fairwatt.engine.Step;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.DataQualityRow;
import io.fairwatt.model.Spelling;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.Shock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * How each asset's simulations are cut into batches. No result depends on it.
 *
 * @param assets how many are valued
 * @param storedScenarios how many simulations of an asset go into {@code scenarios}
 * @param portfolioRates by asset; empty where the assets are not summed
 */
record SimulationPlan(
    Step step,
    TermSettings.RunDates dates,
    List<SimulationBatch> batches,
    int assets,
    int storedScenarios,
    Map<String, Double> portfolioRates)
    implements Serializable {
  /** Keeps a batch's arrays to some tens of MB, even for 50 years. */
  private static final int BATCH_YEARS = 125_000;

  private static final int SENSITIVITY_ASSETS = 25;
  private static final int SENSITIVITY_SIMULATIONS = 100_000;
  private static final int STORED_SCENARIOS = 100_000;

  /** A run of consecutive simulations of one model under one shock. */
  record SimulationBatch(ModelName model, Shock shock, int first, int count)
      implements Serializable {}

  static SimulationPlan of(
      ValuationRequest request,
      TermSettings.RunDates dates,
      int assets,
      Map<String, Double> portfolioRates) {
    int simulations = request.simulations();
    Integer wanted = request.partitions();

    int cuts =
        Math.max(
            ceilingOf(simulations, BATCH_YEARS / dates.horizon().years()),
            wanted == null ? 1 : Math.min(ceilingOf(wanted, assets), simulations));
    boolean shocks =
        Objects.requireNonNullElse(
            request.sensitivities(),
            assets <= SENSITIVITY_ASSETS && simulations <= SENSITIVITY_SIMULATIONS);
    List<SimulationBatch> batches = new ArrayList<>();
    for (ModelName model : request.models()) {
      for (Shock shock : Shock.values()) {
        for (int cut = 0;
            cut < cuts
                && (shock == Shock.BASE
                    || (shocks && shock == shock.pricedAs() && model != ModelName.GAUSSIAN));
            cut++) {
          int first = (int) ((long) simulations * cut / cuts);
          batches.add(
              new SimulationBatch(
                  model, shock, first, (int) ((long) simulations * (cut + 1) / cuts) - first));
        }
      }
    }
    Step step =
        Step.named(
                String.format(
                    Locale.ROOT,
                    "Simulating %s, %,d times each",
                    Spelling.counted(assets, "asset"),
                    simulations))
            .writing(
                DataQualityRow.class,
                ValidationRow.class,
                DiagnosticRow.class,
                CaptureRateRow.class,
                GenerationPlanRow.class,
                SeasonalMeanRow.class,
                CurveRow.class,
                ScenarioRow.class)
            .emitting(Simulated.Findings.class, Simulated.Slice.class, Simulated.Addend.class)
            .inTasks(wanted);
    return new SimulationPlan(
        step,
        dates,
        batches,
        assets,
        Objects.requireNonNullElse(request.storedScenarios(), STORED_SCENARIOS / assets),
        portfolioRates);
  }

  boolean portfolio() {
    return !portfolioRates.isEmpty();
  }

  double portfolioRate(String asset) {
    return Objects.requireNonNull(portfolioRates.get(asset));
  }

  private static int ceilingOf(int total, int part) {
    return (total + part - 1) / part;
  }
}
