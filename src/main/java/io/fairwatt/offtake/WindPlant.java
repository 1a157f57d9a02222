package io.fairwatt.offtake;

import io.fairwatt.engine.IngestSettings;
import io.fairwatt.engine.MarketSettings;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.files.offtake.WindFiles;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.time.Clock;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.offtake.scenario.PlantHours;
import io.fairwatt.model.offtake.scenario.Site;
import io.fairwatt.model.offtake.scenario.WindFarm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The plant that {@code offtake.wind} describes by its wind speeds and power curve. */
final class WindPlant {
  private enum Law {
    LOG,
    POWER
  }

  private final String name;
  private final String speeds;
  private final String curve;
  private final int turbines;
  private final double shear;
  private final Optional<String> pricesFrom;
  private final Optional<Market> market;
  private final Clock clock;
  private final ReadOptions options;

  WindPlant(Settings root) {
    Settings wind = root.in("offtake").in("wind");
    name = wind.text("name");
    speeds = wind.path("speeds");
    wind.require("power-curve", wind.has("power-curve"), "must name a table of speed and power");
    curve = wind.path("power-curve");
    turbines = wind.integer("turbines", 1, 100_000);
    double measuredM = wind.number("measured-height-m", 1, 500);
    double hubM = wind.number("hub-height-m", 5, 500);
    shear =
        wind.choice("law", Law.class) == Law.LOG
            ? WindFarm.logLawShear(
                measuredM, hubM, wind.number("roughness-m", 0.00001, Math.min(measuredM, hubM) / 2))
            : WindFarm.powerLawShear(measuredM, hubM, wind.number("exponent", 0, 1));
    pricesFrom = wind.optional("prices-from", wind::text);
    wind.require(
        "market",
        wind.has("market") || pricesFrom.isPresent(),
        "must name the plant's market unless prices-from is set");
    market =
        wind.optional("market", wind::text)
            .filter(unused -> pricesFrom.isEmpty())
            .map(word -> MarketSettings.of(root).require(word, "Setting 'offtake.wind.market'"));
    clock = IngestSettings.clock(root);
    options = IngestSettings.readOptions(root);
  }

  /** The asset in the lake whose prices and forwards the plant shares. */
  Optional<String> pricesFrom() {
    return pricesFrom;
  }

  /** Takes prices from that asset's site, or else from the file. */
  Site read(Run run, Optional<Site> priced, Function<Plant, Site> settle) {
    WindFiles files = new WindFiles(new TableFiles(run.files(), options));
    WindFarm farm = new WindFarm(files.curve(curve), shear, turbines);

    Market place = market.or(() -> priced.map(site -> site.plant().asset().market())).orElseThrow();
    WindFiles.WindHours readings =
        files.hours(speeds, clock.in(place.zone()), priced.isEmpty(), run::warn);
    Site plant =
        priced
            .orElseGet(() -> settle.apply(withOwnPrices(place, readings)))
            .withWind(name, readings.epochHours(), new PlantHours.Wind(farm, readings.speedsMps()));
    if (plant.past().size() == 0) {
      throw BadInputException.of(
          "%s has no hour in which the wind speed and both prices are known.", speeds);
    }
    return plant;
  }

  private Plant withOwnPrices(Market place, WindFiles.WindHours readings) {
    double[] missing = new double[readings.epochHours().length];
    Arrays.fill(missing, Double.NaN);
    double[][] values = new double[Quantity.COUNT][];
    Arrays.fill(values, missing);
    values[Quantity.DA_HUB.ordinal()] = readings.da();
    values[Quantity.RT_HUB.ordinal()] = readings.rt();
    return new Plant(
        new Asset(name, place, Technology.WIND, null),
        History.of(place, readings.epochHours(), values),
        List.of());
  }
}
