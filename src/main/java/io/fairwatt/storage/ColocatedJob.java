package io.fairwatt.storage;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.finance.BatteryOutlook;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.report.parts.Report;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says what a battery adds to a plant: over its history, in other sizes, and in the years ahead.
 */
final class ColocatedJob implements Job {
  private static final List<Dispatch> RULES = List.of(Dispatch.OPTIMAL, Dispatch.FORECAST);
  private static final double USUAL_FLOOR_OVER_TOLL = 0.75;

  /** Its taxes follow the plant's market, once that is known. */
  private BatteryProject battery;

  private final SimulatedPlant plant;
  private final ColocatedBattery beside;
  private final List<Double> powerShares;
  private final List<Double> durations;
  private final double cellShare;
  private final Optional<Double> tollPerKw;
  private final Optional<Double> floorPerKw;
  private final Optional<Double> floorShare;

  ColocatedJob(Settings settings) {
    Settings storage = settings.in("storage");
    battery = BatterySettings.of(settings);
    plant = new SimulatedPlant(settings, storage.text("asset"));
    beside = new ColocatedBattery(settings, battery);
    storage.require(
        "nodes",
        storage.texts("nodes").isEmpty(),
        "must be left out beside storage.asset, whose own prices are used");
    powerShares = storage.numbers("sweep.power-shares", 0.001, 10);
    durations = storage.numbers("sweep.duration-hours", 0.01, 1000);
    cellShare = storage.number("sweep.cell-share", 0, 1);
    tollPerKw = storage.unlessAuto("outlook.toll-per-kw-year", 0, 1e4);
    floorPerKw = storage.unlessAuto("outlook.floor-per-kw-year", 0, 1e4);
    floorShare = storage.unlessAuto("outlook.floor-share", 0, 1);
  }

  @Override
  public void run(Run run) {
    BatterySettings.warnOfMismatches(run, battery);
    ScenarioInputs inputs = plant.read(run);
    battery = BatterySettings.taxedIn(run, battery, inputs.plant().asset().market());
    String name = inputs.plant().asset().name();
    SiteTerms site = beside.site(run, inputs.plant());
    run.step("Dispatching the battery on the history of " + name);
    Timeline period = beside.period(inputs.plant());
    Rows rows =
        history(run, inputs.plant(), site, period).addAll(sizes(inputs.plant(), site, period));
    rows.add(StorageRecommendationRow.choose(rows.of(StorageSizeRow.class), battery.dispatch()));
    if (beside.simulations() > 0) {
      try {
        // A history that is too short to simulate fails here, on the driver, so the figures for the
        // past are still stored.
        inputs.scenarios(site.product());
        BatteryContracts outlook = beside.outlook(run, inputs, site, beside.simulations());
        rows.addAll(years(name, outlook)).addAll(contracts(name, outlook));
      } catch (BadInputException e) {
        run.warn(Warning.of("The years ahead are left out. %s", e.getMessage()));
      }
    }
    run.writeAll(rows);
  }

  @Override
  public Report report(Results results) {
    return ColocatedReport.of(results, battery);
  }

  private Rows history(Run run, Plant held, SiteTerms site, Timeline period) {
    double powerMw = battery.project().powerMw();
    NodePrices prices = site.prices(held.history(), period, powerMw);
    int priced = Statistics.present(prices.traded()).length;
    if (priced < 48) {
      throw BadInputException.of(
          "Asset '%s' has output and %s prices in only %d hours of this period.",
          held.asset().name(), site.product().label(), priced);
    }
    if (priced < Math.max(365 * 24 - 1, 0.95 * period.hours())) {
      run.warn(
          Warning.of(
              "The battery's figures rest on %,d hours with output and a price. Yearly revenue, IRR and NPV assume that the rest of a year is alike.",
              priced));
    }
    Rows rows = new Rows();
    for (Dispatch rule : RULES) {
      rows.add(
          new ColocatedRow(
              held.asset().name(),
              rule,
              added(battery, rule, prices),
              powerMw * Objects.requireNonNull(prices.plant()).curtailedMwh(prices.traded()),
              site.limitMw(),
              site.product(),
              period.date(0),
              period.date(period.days() - 1)));
    }
    return rows;
  }

  private Rows sizes(Plant held, SiteTerms site, Timeline period) {
    Rows rows = new Rows();
    for (double powerMw :
        with(
            battery.project().powerMw(),
            powerShares.stream().map(share -> share * site.limitMw()))) {
      NodePrices prices = site.prices(held.history(), period, powerMw);
      for (double hours : with(battery.strategy().battery().durationHours(), durations.stream())) {
        BatteryProject sized = battery.resized(powerMw, hours, cellShare);
        RULES.forEach(
            rule ->
                rows.add(
                    new StorageSizeRow(
                        held.asset().name(),
                        rule,
                        powerMw,
                        hours,
                        sized.project().capexPerKw(),
                        added(sized, rule, prices))));
      }
    }
    return rows;
  }

  private static List<Double> with(double own, Stream<Double> others) {
    return Stream.concat(Stream.of(own), others.filter(other -> Math.abs(other / own - 1) > 1e-6))
        .distinct()
        .toList();
  }

  private static ColocatedRow.Added added(BatteryProject sized, Dispatch rule, NodePrices prices) {
    double powerMw = sized.project().powerMw();
    Schedule schedule = sized.strategy().schedule(rule, prices);
    Earnings earned = sized.strategy().earnings(rule, prices, schedule);
    CashFlows flows = CashFlows.of(sized.project(), earned.cashPerMwYear() * powerMw);
    return new ColocatedRow.Added(
        powerMw * earned.marginPerMw(),
        powerMw * Objects.requireNonNull(prices.plant()).rescuedMwh(prices.traded(), schedule),
        earned.cyclesPerDay(),
        earned.hours(),
        powerMw * earned.revenuePerMwYear(),
        flows.projectIrr().rate(),
        flows.npv());
  }

  private List<StorageOutlookRow> years(String name, BatteryContracts outlook) {
    return IntStream.range(0, outlook.years().size())
        .mapToObj(
            index -> {
              BatteryOutlook.OutlookYear year = outlook.years().get(index);
              return new StorageOutlookRow(
                  name,
                  year.firstMonth(),
                  year.months(),
                  battery.dispatch(),
                  year.capacity(),
                  StorageOutlookRow.Percentiles.of(
                      outlook.futures().stream()
                          .mapToDouble(future -> future.revenue()[index])
                          .toArray()),
                  Statistics.mean(
                      outlook.futures().stream()
                          .mapToDouble(future -> future.cyclesPerDay()[index])
                          .toArray()));
            })
        .toList();
  }

  private List<StorageContractRow> contracts(String name, BatteryContracts outlook) {
    double kw = 1000 * battery.project().powerMw();
    double toll = tollPerKw.orElse(outlook.fairToll() / kw);
    double floor = floorPerKw.orElse(USUAL_FLOOR_OVER_TOLL * outlook.fairToll() / kw);
    double share = floorShare.orElse(Math.min(1, outlook.fairShare(kw * floor)));
    double merchant = Statistics.mean(outlook.merchant());
    return List.of(
        StorageContractRow.of(
            name,
            BatteryContracts.PaymentKind.MERCHANT,
            Double.NaN,
            0,
            outlook.merchant(),
            merchant),
        StorageContractRow.of(
            name, BatteryContracts.PaymentKind.TOLL, toll, 1, outlook.toll(kw * toll), merchant),
        StorageContractRow.of(
            name,
            BatteryContracts.PaymentKind.FLOOR,
            floor,
            share,
            outlook.floor(kw * floor, share),
            merchant));
  }
}
