package io.fairwatt.valuation;

import io.fairwatt.engine.Settings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.ModelName;
import io.fairwatt.model.valuation.QuantileMethod;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import io.fairwatt.model.valuation.pricing.Probabilities;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valuation's settings, as executors need them.
 *
 * @param levels with the risk level, ascending
 * @param sensitivities null decides by the size of the run
 * @param storedScenarios null decides by the size of the run
 * @param partitions null decides by the cores and the assets
 */
record ValuationRequest(
    ValuationAssumptions assumptions,
    List<ModelName> models,
    List<Double> levels,
    Probabilities probabilities,
    QuantileMethod method,
    @Nullable Boolean sensitivities,
    @Nullable Integer storedScenarios,
    @Nullable Integer partitions)
    implements Serializable {

  static ValuationRequest of(Settings settings) {
    Settings valuation = settings.in("valuation");
    ValuationAssumptions assumptions = ValuationSettings.assumptions(settings);
    List<Double> levels =
        Stream.concat(
                valuation.numbers("levels", 0.001, 0.999).stream(),
                Stream.of(assumptions.riskLevel()))
            .sorted()
            .distinct()
            .toList();
    valuation.require("levels", levels.size() <= 100, "must list at most 100 levels");

    int simulations = ValuationSettings.simulations(settings);
    return new ValuationRequest(
        assumptions,
        ValuationSettings.models(settings),
        levels,
        Probabilities.of(levels, simulations, assumptions.tailConfidence()),
        Probabilities.choose(
            valuation.choice("quantile-method", QuantileMethod.class), levels, simulations),
        valuation.isAuto("sensitivities") ? null : valuation.flag("sensitivities"),
        valuation.isAuto("stored-scenarios")
            ? null
            : valuation.integer("stored-scenarios", 0, ValuationSettings.MAX_SIMULATIONS),
        valuation.isAuto("partitions") ? null : valuation.integer("partitions", 1, 100_000));
  }

  /**
   * Whether Spark's quantile sketch reduces this measure. It serves unit prices only: the other
   * series need their tail's mean, or are summed by quantile.
   */
  boolean sketches(Measure measure) {
    return method == QuantileMethod.APPROXIMATE && measure.isUnitPrice();
  }

  HourlyTerms hourly() {
    return assumptions.hourly();
  }

  int simulations() {
    return probabilities.simulations();
  }
}
