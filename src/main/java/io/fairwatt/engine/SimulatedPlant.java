package io.fairwatt.engine;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.model.valuation.hourly.ValuationAssumptions;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;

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

  /**
   * Reads the plant, for whole years. They do not begin before it is online.
   *
   * @param delayYears before they begin, unless the settings or the plant's dates give the start
   * @param years from the plant's life and the first month
   */
  public ScenarioInputs read(
      Run run, int delayYears, ToIntBiFunction<Life, YearMonth> years, boolean withCredit) {
    AssetRunner runner = assets.select(run, List.of(name));
    Life life = runner.assets().get(0).life();
    YearMonth earliest =
        new TermSettings(termSettings.start(), null, termSettings.valuationDate())
            .horizon(runner.curves().dates().values().stream().findFirst())
            .start();
    boolean comesOnline = life.online() != null && !life.online().isBefore(earliest.atDay(1));
    YearMonth start =
        comesOnline
            ? life.firstMonthFrom(earliest)
            : earliest.plusYears(termSettings.start() == null ? delayYears : 0);
    if (termSettings.start() != null && start.isAfter(earliest)) {
      run.warn(
          Warning.about(
              name,
              "the plant is online from %s, so its years begin then and not at valuation.start.",
              life.online()));
    }
    YearMonth end = start.plusMonths(12L * years.applyAsInt(life, start) - 1);
    Horizon term =
        runner.dates(new TermSettings(start, end, termSettings.valuationDate())).of(name);
    run.step("Simulating " + name);
    return new ScenarioInputs(
        runner.collect(),
        assumptions.terms().over(term),
        withCredit ? assumptions.hourly() : assumptions.hourly().withoutCredit());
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

  public static void warnOfUnquotedMonths(Run run, HourlyScenarios scenarios) {
    long unquoted =
        scenarios.plan().subperiods().stream()
            .filter(part -> part.hours() > 0 && !part.quoted())
            .map(Subperiod::month)
            .distinct()
            .count();
    if (unquoted > 0) {
      run.warn(
          Warning.of(
              "%s of the project's %s months have no quoted forward. Their prices follow valuation.curve-growth and valuation.long-term-prices, and costs follow finance.escalation.",
              unquoted, scenarios.months().size()));
    }
  }
}
