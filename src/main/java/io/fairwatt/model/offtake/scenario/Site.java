package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Estimates;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Life;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A plant as bids and contracts see it: at one place of settlement, and perhaps known by its wind.
 *
 * @param wind one speed for each hour of the history
 * @param onePrice whether one spot price is enough, so that either auction's may stand in for the
 *     other's
 * @param floorPrice under this real-time price the plant stops
 */
public record Site(
    Plant plant,
    PlantHours.@Nullable Wind wind,
    boolean atBusbar,
    boolean onePrice,
    double floorPrice)
    implements Serializable {
  public String name() {
    return plant.asset().name();
  }

  public Site atHub() {
    return new Site(plant, wind, false, onePrice, floorPrice);
  }

  /** The historical hours, at their own prices. */
  public PlantHours past() {
    return hoursOf(plant.history());
  }

  /**
   * The plant as it was known before a year, when today's forwards, dates and yield study were not.
   */
  public Site before(int year) {
    Plant known = plant.withHistories(history -> history.inYears(past -> past < year));
    Estimates estimates = plant.asset().estimates();
    Asset asset =
        plant
            .asset()
            .with(Life.ENDLESS)
            .with(new Estimates(null, estimates.basis(), estimates.typicalYear()));
    return new Site(
        new Plant(asset, known.history(), List.of(), known.hubHistory()),
        wind,
        atBusbar,
        onePrice,
        floorPrice);
  }

  /** A wind farm that shares this site's prices and forwards. */
  public Site withWind(String name, int[] epochHours, PlantHours.Wind farm) {
    int[] found =
        Arrays.stream(epochHours)
            .map(hour -> Arrays.binarySearch(plant.history().epochHours(), hour))
            .toArray();
    double[][] values = new double[Quantity.COUNT][];
    Arrays.setAll(
        values,
        q ->
            Arrays.stream(found)
                .mapToDouble(i -> i < 0 ? Double.NaN : plant.history().values()[q][i])
                .toArray());
    values[Quantity.GEN.ordinal()] =
        Arrays.stream(farm.speedsMps()).map(farm.farm()::outputMw).toArray();
    Market market = plant.asset().market();
    return new Site(
        new Plant(
            new Asset(name, market, Technology.WIND, null),
            History.of(market, epochHours, values),
            plant.forwards(),
            plant.hubHistory()),
        farm,
        atBusbar,
        onePrice,
        floorPrice);
  }

  /**
   * The plant's valuation plan. Forwards are hub prices, so a plant with busbar prices alone acts
   * as its own hub and has no forwards.
   */
  public Plan plan(Terms terms) {
    History history = plant.history();
    if (isKnown(history.series(Quantity.RT_HUB)) || isKnown(history.series(Quantity.DA_HUB))) {
      return Plan.of(plant, terms);
    }
    double[][] values = history.values().clone();
    for (Auction auction : Auction.values()) {
      values[auction.hub().ordinal()] = history.series(auction.busbar());
    }
    return Plan.of(new Plant(plant.asset(), history.with(values), List.of()), terms);
  }

  PlantHours hoursOf(History history) {
    double[] da = history.series(atBusbar ? Quantity.DA_BUSBAR : Quantity.DA_HUB);
    double[] rt = history.series(atBusbar ? Quantity.RT_BUSBAR : Quantity.RT_HUB);
    if (onePrice) {
      rt = isKnown(rt) ? rt : da;
      da = rt;
    }
    return new PlantHours(
            name(),
            plant.asset().market(),
            history.epochHours(),
            new HourScenarios(da, rt, history.series(Quantity.GEN), floorPrice),
            wind)
        .complete();
  }

  private static boolean isKnown(double[] prices) {
    return Statistics.present(prices).length > 0;
  }
}
