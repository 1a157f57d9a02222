package io.fairwatt.offtake;

import io.fairwatt.engine.Settings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.offtake.ppa.Negotiation;
import io.fairwatt.model.offtake.ppa.Trial;
import io.fairwatt.model.offtake.scenario.HeldOutYear;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.offtake.scenario.Sampling;
import io.fairwatt.model.offtake.scenario.ScenarioSource;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The settings that bid, ppa and hybrid share.
 *
 * @param year the year to plan, or null for the term's first twelve months
 * @param testYear the year to hold out, or null for a plant's last usable one
 */
record StudySettings(
    Sampling sampling,
    SpotPrice spotPrice,
    @Nullable Integer year,
    boolean holdsOut,
    @Nullable Integer testYear)
    implements Serializable {
  static StudySettings of(Settings root, String command, int mostDraws) {
    Settings settings = root.in("offtake");
    boolean none =
        settings.isText("test-year") && settings.text("test-year").equalsIgnoreCase("none");
    return new StudySettings(
        new Sampling(
            settings.choice("source", ScenarioSource.SourceKind.class),
            root.integer(command + ".draws", 10, mostDraws),
            root.seed("valuation.seed")),
        settings.choice("spot-price", SpotPrice.class),
        settings.has("year") ? settings.integer("year", 1971, 2200) : null,
        !none,
        none || settings.isAuto("test-year") ? null : settings.integer("test-year", 1971, 2200));
  }

  public static Negotiation negotiation(Settings command) {
    List<Double> band = command.numbers("quantity-band", 0.001, 10);
    command.require(
        "quantity-band",
        band.size() == 2 && band.get(0) <= band.get(1),
        "must be two shares of expected output, the lower first");
    return new Negotiation(
        ValuationSettings.appetite(command),
        command.number("buyer-confidence", 0.001, 1),
        band.get(0),
        band.get(1));
  }

  /**
   * A plant's scenario years. Those for testing a design are the simulations that follow the ones
   * it was fitted on.
   */
  YearScenarios years(PlannedYear year, Trial trial, int draws) {
    PlantHours past = year.site().past();
    return sampling
        .kind()
        .of(past)
        .years(
            year.years(spotPrice, trial == Trial.FRESH ? draws : 0, draws),
            year.month(0),
            sampling.random(past, trial.label()));
  }

  /** What the user should know before trusting a plant's results. */
  Optional<Warning> caveat(PlantHours plant) {
    return holdsOut && heldOutYear(plant).isEmpty()
        ? Optional.of(
            Warning.about(
                plant.name(),
                "the plant has no whole year after its first, so nothing is tested out of sample."))
        : Optional.empty();
  }

  OptionalInt heldOutYear(PlantHours plant) {
    if (testYear == null) {
      return holdsOut ? HeldOutYear.latest(plant) : OptionalInt.empty();
    }
    if (!new HeldOutYear(plant, testYear).isUsable()) {
      throw BadInputException.of(
          "Setting 'offtake.test-year' is %d, but %s lacks %d whole days in some month of that year or of the years before it.",
          testYear, plant.name(), HeldOutYear.MIN_DAYS);
    }
    return OptionalInt.of(testYear);
  }
}
