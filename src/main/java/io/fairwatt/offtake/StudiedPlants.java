package io.fairwatt.offtake;

import io.fairwatt.engine.AssetRunner;
import io.fairwatt.engine.AssetSelection;
import io.fairwatt.engine.Outcomes;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.Shard;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.engine.ValuationSettings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlannedYear;
import io.fairwatt.model.offtake.scenario.Site;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Terms;
import io.fairwatt.model.valuation.hourly.HourlyTerms;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;

/** The plants that bid, ppa and hybrid study: the lake's assets, or one known only by its wind. */
final class StudiedPlants {
  private final AssetSelection assets;
  private final TermSettings timing;
  private final Optional<WindPlant> wind;
  private final YearPlanner reading;

  private enum Place {
    BUSBAR,
    HUB
  }

  /** How a plant becomes the subject of a study. */
  private record YearPlanner(
      StudySettings study,
      Terms terms,
      HourlyTerms hourly,
      boolean atBusbar,
      boolean onePrice,
      double floorPrice)
      implements Serializable {
    Site site(Plant plant, Consumer<String> warn) {
      Site site = new Site(plant, null, atBusbar, onePrice, floorPrice);
      if (site.past().size() == 0 && atBusbar) {
        site = site.atHub();
        warn.accept(
            site.name() + " lacks the busbar prices that this needs, and settles at the hub.");
      }
      if (site.past().size() == 0) {
        throw BadInputException.of(
            "Asset '%s' has no hour with output and %s price. Choose others with valuation.assets.",
            site.name(), onePrice ? "a" : "both a day-ahead and a real-time");
      }
      return site;
    }

    PlannedYear plan(Site site, Horizon term, Consumer<String> warn) {
      YearMonth last = term.month(PlannedYear.MONTHS - 1);
      PlannedYear year =
          new PlannedYear(
              site,
              terms.over(new Horizon(term.start(), last, term.valuationDate(), term.curveDate())),
              hourly);
      long unpriced = year.monthsWithoutForwards();
      if (unpriced > 0) {
        warn.accept(
            site.name()
                + " has no forwards for "
                + unpriced
                + " of the months from "
                + term.start()
                + " to "
                + last
                + ", which keep the history's price level.");
      }
      if (year.earnsCredit()) {
        warn.accept(
            site.name()
                + " earns a credit, which "
                + (onePrice ? "the held-out year leaves" : "these figures leave")
                + " out.");
      }
      study.caveat(site.past()).ifPresent(warn);
      return year;
    }
  }

  StudiedPlants(Settings settings, StudySettings study, boolean needsBothPrices) {
    assets = new AssetSelection(settings);
    TermSettings term = TermSettings.of(settings);
    Integer year = study.year();
    timing =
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
    reading =
        new YearPlanner(
            study,
            ValuationSettings.terms(settings),
            hourly,
            settings.choice("offtake.settle-at", Place.class) == Place.BUSBAR,
            !needsBothPrices,
            ValuationSettings.policy(settings) == Policy.NO_TAKE
                ? hourly.credit().floorPrice()
                : HourScenarios.NO_FLOOR);
  }

  /** Does each piece of the work on each plant. */
  <R> Dataset<R> study(
      Run run, String step, int pieces, Class<R> type, Outcomes.Work<PlannedYear, R> work) {
    if (wind.isPresent()) {
      run.step(step);
      return Outcomes.of(run, List.of(ofWind(run, wind.get())), pieces, type, work);
    }
    AssetRunner runner = assets.select(run);
    TermSettings.RunDates dates = runner.dates(timing);
    YearPlanner each = reading;
    return runner.forEachAsset(
        step,
        pieces,
        type,
        task -> {
          Shard lane = task.lane();
          PlannedYear year =
              each.plan(each.site(task.plant(), lane::warn), dates.of(task.name()), lane::warn);
          return lane.each(pieces, piece -> work.apply(year, piece));
        });
  }

  private PlannedYear ofWind(Run run, WindPlant farm) {
    Optional<Site> priced = Optional.empty();
    Horizon term = timing.horizon(Optional.empty());
    if (farm.pricesFrom().isPresent()) {
      AssetRunner asset = assets.select(run, farm.pricesFrom().stream().toList());
      priced = Optional.of(reading.site(asset.collect(), run::warn));
      term = asset.dates(timing).horizon();
    }
    Site site =
        farm.read(
            run,
            priced,
            plant -> new Site(plant, null, false, reading.onePrice, reading.floorPrice));
    return reading.plan(site, term, run::warn);
  }
}
