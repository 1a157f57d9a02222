package io.fairwatt.job.offtake;

import io.fairwatt.job.Plants;
import io.fairwatt.job.Run;
import io.fairwatt.job.Settings;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.storage.StorageLevel;

/** The plants that bid, ppa and hybrid study: the lake's assets, or one known only by its wind. */
final class StudiedPlants {
  private final Plants plants;
  private final Optional<WindPlant> wind;
  private final Reading reading;

  private enum Place {
    BUSBAR,
    HUB
  }

  public record Loaded(PlantHours hours, List<String> warnings) implements Serializable {}

  /** How a history becomes the hours of a study. */
  private record Reading(Study study, boolean atBusbar, boolean needsBothPrices)
      implements Serializable {
    Loaded of(Plant plant) {
      String name = plant.asset().name();
      List<String> warnings = new ArrayList<>();
      PlantHours hours = hours(plant, atBusbar);
      if (hours.size() == 0 && atBusbar) {
        hours = hours(plant, false);
        warnings.add(name + " lacks the busbar prices that this needs, and settles at the hub.");
      }
      if (hours.size() == 0) {
        throw BadInputException.of(
            "Asset '%s' has no hour with output and %s price. Choose others with valuation.assets.",
            name, needsBothPrices ? "both a day-ahead and a real-time" : "a");
      }
      return new Loaded(hours, warnings);
    }

    /** A contract needs one spot price, so either auction's may stand in for the other's. */
    private PlantHours hours(Plant plant, boolean busbar) {
      History history = plant.history();
      double[] da = history.series(busbar ? Quantity.DA_BUSBAR : Quantity.DA_HUB);
      double[] rt = history.series(busbar ? Quantity.RT_BUSBAR : Quantity.RT_HUB);
      if (!needsBothPrices) {
        rt = Statistics.present(rt).length == 0 ? da : rt;
        da = rt;
      }
      return PlantHours.of(
          plant.asset().name(),
          plant.asset().market(),
          history.epochHours(),
          new HourScenarios(da, rt, history.series(Quantity.GEN)));
    }
  }

  StudiedPlants(Settings settings, Study study, boolean needsBothPrices) {
    plants = Plants.of(settings);
    wind =
        settings.has("offtake.wind.speeds")
            ? Optional.of(new WindPlant(settings))
            : Optional.empty();
    settings.require(
        "offtake.wind.speeds",
        wind.isPresent() || !settings.has("offtake.wind.power-curve"),
        "must name the wind speeds that go with the power curve");
    reading =
        new Reading(
            study,
            settings.choice("offtake.settle-at", Place.class) == Place.BUSBAR,
            needsBothPrices);
  }

  /** Loads the plants, and keeps them on the executors while the work lasts. */
  void study(Run run, Consumer<Cases<PlantHours>> work) {
    run.step("Loading the plants");
    if (wind.isPresent()) {
      PlantHours plant = wind.get().read(run, asset -> pricesOf(run, asset));
      reading.study.caveat(plant).ifPresent(run::warn);
      work.accept(Cases.of(run, List.of(plant), PlantHours.class));
      return;
    }
    List<AssetRow> assets = plants.select(run);
    Dataset<Loaded> loaded = load(run, assets).persist(StorageLevel.DISK_ONLY());
    try {
      Study study = reading.study;
      loaded
          .flatMap(
              (FlatMapFunction<Loaded, String>)
                  plant ->
                      Stream.concat(plant.warnings.stream(), study.caveat(plant.hours).stream())
                          .iterator(),
              Encoders.STRING())
          .collectAsList()
          .stream()
          .sorted()
          .forEach(run::warn);
      work.accept(
          new Cases<>(
              loaded.map(
                  (MapFunction<Loaded, PlantHours>) Loaded::hours,
                  Datasets.encoder(PlantHours.class)),
              PlantHours.class,
              assets.size()));
    } finally {
      loaded.unpersist();
    }
  }

  private PlantHours pricesOf(Run run, String asset) {
    Loaded loaded = load(run, plants.named(List.of(asset)).select(run)).collectAsList().get(0);
    loaded.warnings.forEach(run::warn);
    return loaded.hours;
  }

  private Dataset<Loaded> load(Run run, List<AssetRow> assets) {
    return plants
        .load(run, assets)
        .map((MapFunction<Plant, Loaded>) reading::of, Datasets.encoder(Loaded.class));
  }
}
