package io.fairwatt.offtake;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.Output;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.engine.TaskOutput;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.PlannedHistory;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.Site;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;

/** The plants that bid, ppa and hybrid study: the lake's assets, or one known only by its wind. */
final class StudiedPlants {
  private final AssetSelection assets;
  private final TermSettings termSettings;
  private final Optional<WindPlant> wind;
  private final YearPlanner years;

  private enum Place {
    BUSBAR,
    HUB
  }

  /**
   * How a plant becomes the subject of a study.
   *
   * @param statedStart whether the user chose the year; else it waits until the plant is online
   */
  private record YearPlanner(
      StudySettings study,
      boolean statedStart,
      Terms terms,
      HourlyTerms hourly,
      boolean atBusbar,
      boolean onePrice,
      double floorPrice)
      implements Serializable {
    Site site(Plant plant, Output out) {
      Site site = new Site(PlannedHistory.of(plant), null, atBusbar, onePrice, floorPrice);
      if (site.past().size() == 0 && atBusbar) {
        site = site.atHub();
        out.warn(
            Warning.about(
                site.name(),
                "the plant lacks the busbar prices that this needs, and settles at the hub."));
      }
      if (site.past().size() == 0) {
        throw BadInputException.of(
            "Asset '%s' has no hour with output and %s price. Choose others with valuation.assets.",
            site.name(), onePrice ? "a" : "both a day-ahead and a real-time");
      }
      return site;
    }

    PlannedYear plan(Site site, Horizon term, Output out) {
      Life life = site.plant().asset().life();
      YearMonth first = statedStart ? term.start() : life.firstMonthFrom(term.start());
      YearMonth last = first.plusMonths(PlannedYear.MONTHS - 1);
      PlannedYear year =
          new PlannedYear(
              site,
              terms.over(new Horizon(first, last, term.valuationDate(), term.curveDate())),
              hourly);
      if (!life.operatesIn(first, last)) {
        throw Plan.noOutput(site.plant().asset(), year.terms().horizon());
      }
      life.partOf(site.name(), term.start(), last).ifPresent(out::warn);
      long unpriced = year.monthsWithoutForwards();
      if (unpriced > 0) {
        out.warn(
            Warning.about(
                site.name(),
                "the plant has no forwards for %d of the months from %s to %s, which keep the history's price level.",
                unpriced,
                first,
                last));
      }
      if (year.earnsCredit()) {
        out.warn(
            Warning.about(
                site.name(),
                "the plant earns a credit, which %s out.",
                onePrice ? "the held-out year leaves" : "these figures leave"));
      }
      study.caveat(site.past()).ifPresent(out::warn);
      return year;
    }
  }

  StudiedPlants(Settings settings, StudySettings study, boolean needsBothPrices) {
    assets = new AssetSelection(settings);
    TermSettings term = TermSettings.of(settings);
    Integer year = study.year();
    termSettings =
        year == null
            ? term
            : new TermSettings(YearMonth.of(year, 1), YearMonth.of(year, 12), term.valuationDate());
    wind =
        settings.has("offtake.wind.speeds")
            ? Optional.of(new WindPlant(settings))
            : Optional.empty();
    settings.require(
        "offtake.wind.speeds",
        wind.isPresent() || !settings.has("offtake.wind.power-curve"),
        "must name the wind speeds that go with the power curve");
    HourlyTerms hourly = ValuationSettings.hourly(settings);
    years =
        new YearPlanner(
            study,
            termSettings.start() != null,
            ValuationSettings.terms(settings),
            hourly,
            settings.choice("offtake.settle-at", Place.class) == Place.BUSBAR,
            !needsBothPrices,
            ValuationSettings.policy(settings) == Policy.NO_TAKE
                ? hourly.credit().floorPrice()
                : HourScenarios.NO_FLOOR);
  }

  /** One part of the work on a plant's year. */
  interface YearWork extends Serializable {
    void apply(PlannedYear year, int part, TaskOutput out);
  }

  /** Does each part of the work on each plant. */
  StepResults study(Run run, Step step, int parts, YearWork work) {
    if (wind.isPresent()) {
      return run.forEach(
          step,
          List.of(ofWind(run, wind.get())),
          parts,
          (year, out) -> part -> work.apply(year, part, out));
    }
    AssetRunner runner = assets.selectOperating(run, termSettings);
    TermSettings.RunDates dates = runner.dates(termSettings);
    YearPlanner planner = years;
    return runner.forEach(
        step,
        parts,
        (task, out) -> {
          PlannedYear year =
              planner.plan(planner.site(task.plant(), out), dates.of(task.name()), out);
          return part -> work.apply(year, part, out);
        });
  }

  private PlannedYear ofWind(Run run, WindPlant farm) {
    Optional<Site> priced = Optional.empty();
    Horizon term = termSettings.horizon(Optional.empty());
    if (farm.pricesFrom().isPresent()) {
      AssetRunner asset = assets.select(run, farm.pricesFrom().stream().toList());
      priced = Optional.of(years.site(asset.collect(), run));
      term = asset.dates(termSettings).horizon();
    }
    Site site =
        farm.read(
            run, priced, plant -> new Site(plant, null, false, years.onePrice, years.floorPrice));
    return years.plan(site, term, run);
  }
}
