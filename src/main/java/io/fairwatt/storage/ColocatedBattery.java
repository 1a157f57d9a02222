package io.fairwatt.storage;

import static java.util.Comparator.comparing;

import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.engine.Step;
import io.fairwatt.engine.StepResults;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.finance.BatteryOutlook;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.BatterySales;
import io.fairwatt.model.finance.PlantProject;
import io.fairwatt.model.finance.PlantTerms;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.Sales;
import io.fairwatt.model.finance.SimulatedSales;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.PlannedHistory;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings that place a battery beside a plant, and its dispatch on the plant's scenarios. */
public final class ColocatedBattery {
  private static final int SIMULATIONS_PER_PART = 20;

  private final BatteryProject battery;
  private final PriceSelection selection;
  private final Optional<Double> limitMw;
  private final boolean gridCharging;
  private final int simulations;
  private final boolean certificates;

  public ColocatedBattery(Settings settings, BatteryProject battery) {
    Settings storage = settings.in("storage");
    this.battery = battery;
    selection = new PriceSelection(settings);
    limitMw = limitMw(settings);
    gridCharging = storage.flag("grid-charging");
    certificates =
        settings.choice("finance.plant.credit", PlantTerms.TaxCredit.class)
            == PlantTerms.TaxCredit.CERTIFICATES;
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

  /** Reads the plant for the battery's whole life. */
  public ScenarioInputs read(Run run, SimulatedPlant plant) {
    Project project = battery.project();
    ScenarioInputs inputs =
        plant.read(
            run,
            project.constructionYears(),
            (life, start) -> project.ageing().operatingYears(),
            true);
    Asset asset = inputs.plant().asset();
    Horizon life = inputs.terms().horizon();
    LocalDate offline = asset.life().offline();
    if (offline != null && !offline.isAfter(life.end().atEndOfMonth())) {
      run.warn(
          Warning.about(
              asset.name(),
              "the plant is offline from %s, and the battery runs until %s. It %s.",
              offline,
              life.end(),
              gridCharging ? "then has the connection to itself" : "then earns nothing"));
    }
    return inputs;
  }

  /** The accounts of the battery alone, from its {@link #outlook} over its life. */
  public PlantProject alone(Project taxed, BatteryContracts outlook) {
    return new PlantProject(List.of(taxed), sales(taxed, outlook), Sales.NONE, true);
  }

  /** What the battery adds to the plant's sales. */
  public SimulatedSales sales(Project project, BatteryContracts outlook) {
    return BatterySales.of(project, outlook.futures(), certificates);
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
                      Warning.of(
                          "%s has no capacity in the lake, so the grid limit is its highest output, %s MW. Set storage.grid-limit-mw.",
                          name, Math.round(most)));
                  return most;
                });
    if (battery.project().powerMw() > limit) {
      run.warn(
          Warning.of(
              "storage.power-mw is above the grid limit, so the battery costs more than it can use."));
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

  /**
   * Dispatches the battery in the first so many simulations, which are the same ones that give the
   * plant's own revenue.
   */
  public BatteryContracts outlook(Run run, ScenarioInputs inputs, SiteTerms site, int count) {
    BatteryProject project = battery;
    StepResults dispatched =
        run.forEach(
            Step.named(
                    String.format(Locale.ROOT, "Dispatching the battery in %,d simulations", count))
                .emitting(BatteryOutlook.OutlookYear.class, BatteryOutlook.Future.class),
            List.of(inputs),
            (count + SIMULATIONS_PER_PART - 1) / SIMULATIONS_PER_PART,
            (plant, out) -> {
              BatteryOutlook outlook =
                  new BatteryOutlook(plant.scenarios(site.product()), project, site);
              return part -> {
                int first = part * SIMULATIONS_PER_PART;
                outlook
                    .simulate(first, Math.min(SIMULATIONS_PER_PART, count - first))
                    .forEach(out::emit);
                if (part == 0) {
                  outlook.years().forEach(out::emit);
                }
              };
            });
    return new BatteryContracts(
        dispatched.collect(BatteryOutlook.OutlookYear.class).stream()
            .sorted(comparing(BatteryOutlook.OutlookYear::firstMonth))
            .toList(),
        dispatched.collect(BatteryOutlook.Future.class).stream()
            .sorted(comparing(BatteryOutlook.Future::simulation))
            .toList());
  }

  private Product product(Run run, Plant plant) {
    History history = PlannedHistory.of(plant).history();
    Product product =
        Stream.of(Product.DA_BUSBAR, Product.RT_BUSBAR, Product.DA_HUB, Product.RT_HUB)
            .filter(
                each ->
                    selection
                        .auction()
                        .map(auction -> (auction == Auction.DA) == (each.hub() == Product.DA_HUB))
                        .orElse(true))
            .filter(each -> Statistics.present(history.prices(each, 0)).length > 0)
            .findFirst()
            .orElseThrow(
                () ->
                    BadInputException.of(
                        "Asset '%s' has no prices of the auction that storage.run names.",
                        plant.asset().name()));
    if (!product.atBusbar()) {
      run.warn(
          Warning.of(
              "%s has no busbar prices, so the battery trades at its hub. Congestion at the plant is left out.",
              plant.asset().name()));
    }
    return product;
  }
}
