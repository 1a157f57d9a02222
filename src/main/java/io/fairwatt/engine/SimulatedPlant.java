package io.fairwatt.engine;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.book.PowerContract;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/** One of the lake's plants under the hourly model. One plant is small enough for the driver. */
public final class SimulatedPlant {
  private final String name;
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final ValuationAssumptions assumptions;

  public SimulatedPlant(Settings settings, String name) {
    this.name = name;
    assets = new AssetSelection(settings);
    termSettings = TermSettings.of(settings);
    assumptions = ValuationSettings.assumptions(settings);
  }

  /** Reads the plant, for the term that {@code value} has. */
  public ScenarioInputs read(Run run) {
    AssetRunner runner = assets.select(run, List.of(name));
    return new ScenarioInputs(
        runner.collect(),
        assumptions.terms().over(runner.dates(termSettings).of(name)),
        assumptions.hourly());
  }

  /**
   * Reads the plant, for whole years.
   *
   * @param delayYears before the term begins, unless the settings give its start
   */
  public ScenarioInputs read(Run run, int delayYears, int years, boolean withCredit) {
    AssetRunner runner = assets.select(run, List.of(name));
    Horizon seen =
        runner
            .dates(new TermSettings(termSettings.start(), null, termSettings.valuationDate()))
            .of(name);
    YearMonth start = seen.start().plusYears(termSettings.start() == null ? delayYears : 0);
    run.step("Simulating " + name);
    return new ScenarioInputs(
        runner.collect(),
        assumptions
            .terms()
            .over(
                new Horizon(
                    start,
                    start.plusMonths(12L * years - 1),
                    seen.valuationDate(),
                    seen.curveDate())),
        withCredit ? assumptions.hourly() : assumptions.hourly().withoutCredit());
  }

  /**
   * The plant under these contracts, behind a grid limit that may be infinite. It sells at the
   * product and under the policy that {@code value} uses.
   */
  public ContractedPlant under(
      ScenarioInputs inputs, List<PowerContract> contracts, double limitMw) {
    return new ContractedPlant(
        inputs.scenarios(assumptions.hourly().revenueProduct()),
        assumptions.policy(),
        contracts,
        limitMw);
  }

  /** The capacity that a setting gives, or else the asset's own. */
  public static double capacityMw(Optional<Double> given, String key, Asset asset) {
    return given
        .or(() -> Optional.ofNullable(asset.capacityMw()))
        .orElseThrow(
            () ->
                BadInputException.of(
                    "The lake has no capacity for asset '%s'. Set %s.", asset.name(), key));
  }

  public ValuationAssumptions assumptions() {
    return assumptions;
  }
}
