package io.fairwatt.storage;

import io.fairwatt.engine.Outcomes;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.finance.BatteryOutlook;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings that place a battery beside a plant, and its dispatch on the plant's scenarios. */
public final class ColocatedBattery {
  private static final int PIECES = 8;

  private final BatteryProject battery;
  private final PriceSelection selection;
  private final Optional<Double> limitMw;
  private final boolean gridCharging;
  private final int simulations;

  /** Some simulations, on their way back from an executor. */
  public record Piece(
      List<BatteryOutlook.OutlookYear> years, List<BatteryOutlook.Future> futures) {}

  public ColocatedBattery(Settings settings, BatteryProject battery) {
    Settings storage = settings.in("storage");
    this.battery = battery;
    selection = new PriceSelection(settings);
    limitMw = limitMw(settings);
    gridCharging = storage.flag("grid-charging");
    simulations = storage.integer("outlook.simulations", 0, 100_000);
    storage.require("outlook.simulations", simulations != 1, "must be 0, or at least 2");
    storage.require(
        "dispatch",
        battery.dispatch() == Dispatch.OPTIMAL || battery.dispatch() == Dispatch.FORECAST,
        "must be optimal or forecast beside a plant");
    if (selection.isBeyondHourlyEnergy()) {
      throw new BadInputException(
          "Beside a plant a battery trades energy by the hour. For storage.reserves or storage.interval, screen the plant's node without storage.asset.");
    }
  }

  public static Optional<Double> limitMw(Settings settings) {
    return settings.optional("storage.grid-limit-mw", key -> settings.number(key, 0.001, 1e6));
  }

  public int simulations() {
    return simulations;
  }

  Timeline period(Plant plant) {
    return selection.period(plant.asset(), plant.history());
  }

  /** Without a stated limit or capacity, the connection is taken to be the plant's highest hour. */
  public SiteTerms site(Run run, Plant plant) {
    String name = plant.asset().name();
    double limit =
        limitMw
            .or(() -> Optional.ofNullable(plant.asset().capacityMw()))
            .orElseGet(
                () -> {
                  double most = plant.history().highestMwh();
                  run.warn(
                      name
                          + " has no capacity in the lake, so the grid limit is its highest output, "
                          + Math.round(most)
                          + " MW. Set storage.grid-limit-mw.");
                  return most;
                });
    if (battery.project().powerMw() > limit) {
      run.warn(
          "storage.power-mw is above the grid limit, so the battery costs more than it can use.");
    }
    return new SiteTerms(limit, gridCharging, product(run, plant));
  }

  /**
   * For accounts in which the plant sells at this product. A battery that charges from the plant
   * alone must meet the same prices, or it would store for nothing what the plant also sells.
   */
  public SiteTerms site(Run run, Plant plant, Product plantSellsAt) {
    SiteTerms site = site(run, plant);
    return gridCharging || selection.auction().isPresent()
        ? site
        : new SiteTerms(site.limitMw(), false, plantSellsAt);
  }

  /** The first so many simulations, which are those of the plant's own revenue. */
  public BatteryContracts outlook(Run run, ScenarioInputs inputs, SiteTerms site, int count) {
    run.step(String.format(Locale.ROOT, "Dispatching the battery in %,d simulations", count));
    BatteryProject settings = battery;
    int pieces = Math.min(count, Math.max(PIECES, Math.min(4 * run.cores(), count / 25)));
    List<Piece> parts =
        Outcomes.of(
                run,
                List.of(inputs),
                pieces,
                Piece.class,
                (plant, piece) -> {
                  BatteryOutlook outlook =
                      new BatteryOutlook(plant.scenarios(site.product()), settings, site);
                  int first = (int) ((long) piece * count / pieces);
                  return new Piece(
                      outlook.years(),
                      outlook.simulate(first, (int) ((piece + 1L) * count / pieces) - first));
                })
            .collectAsList();
    return new BatteryContracts(
        parts.get(0).years(),
        parts.stream()
            .flatMap(part -> part.futures().stream())
            .sorted(Comparator.comparingInt(BatteryOutlook.Future::simulation))
            .toList());
  }

  private Product product(Run run, Plant plant) {
    Product product =
        Stream.of(Product.DA_BUSBAR, Product.RT_BUSBAR, Product.DA_HUB, Product.RT_HUB)
            .filter(
                each ->
                    selection
                        .auction()
                        .map(auction -> (auction == Auction.DA) == (each.hub() == Product.DA_HUB))
                        .orElse(true))
            .filter(each -> Statistics.present(plant.history().prices(each, 0)).length > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "Asset '%s' has no prices of the auction that storage.run names.",
                        plant.asset().name()));
    if (!product.atBusbar()) {
      run.warn(
          plant.asset().name()
              + " has no busbar prices, so the battery trades at its hub. Congestion at the plant is left out.");
    }
    return product;
  }
}
