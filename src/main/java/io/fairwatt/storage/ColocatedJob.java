package io.fairwatt.storage;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.engine.TermSettings;
import io.fairwatt.lake.Results;
import io.fairwatt.lake.Rows;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.finance.BatteryOutlook;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.CashFlows;
import io.fairwatt.model.market.PlannedHistory;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.Earnings;
import io.fairwatt.model.storage.NodePrices;
import io.fairwatt.model.storage.Schedule;
import io.fairwatt.model.storage.SiteTerms;
import io.fairwatt.model.storage.Timeline;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.report.parts.Report;
import java.time.YearMonth;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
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
  private final TermSettings termSettings;
  private final ColocatedBattery beside;
  private final List<Double> powerShares;
  private final List<Double> durations;
  private final double cellShare;
  private final Optional<Double> tollPerKw;
  private final Optional<Double> floorPerKw;
  private final Optional<Double> floorShare;

  ColocatedJob(Settings settings) {
    Settings storage = settings.in("storage");
    battery = BatterySettings.besidePlant(settings);
    plant = new SimulatedPlant(settings, storage.text("asset"));
    termSettings = TermSettings.of(settings);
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
    ScenarioInputs inputs = beside.read(run, plant);
    battery = BatterySettings.taxedIn(run, battery, inputs.plant().asset().market());
    String name = inputs.plant().asset().name();
    SiteTerms site = beside.site(run, inputs.plant());
    run.step("Dispatching the battery on the history of " + name);
    Plant held = PlannedHistory.of(inputs.plant());
    Timeline period = beside.period(held);
    double credit = inputs.hourly().credit().perMwh(held.asset(), inputs.terms().month(0));
    DoubleFunction<NodePrices> past =
        powerMw -> site.prices(held.history(), credit, period, powerMw);
    Rows rows =
        history(run, name, site, past.apply(battery.project().powerMw()))
            .addAll(sizes(name, site, past));
    rows.add(StorageRecommendationRow.choose(rows.of(StorageSizeRow.class), battery.dispatch()));
    if (beside.simulations() > 0) {
      try {
        // A history that is too short to simulate fails here, on the driver, so the figures for the
        // past are still stored.
        SimulatedPlant.warnOfUnquotedMonths(run, inputs.scenarios(site.product()));
        BatteryContracts outlook = beside.outlook(run, inputs, site, beside.simulations());
        rows.add(value(name, outlook));
        BatteryContracts inTerm =
            outlook.through(lastMonthOfTerm(inputs.terms().horizon()), inputs.terms());
        if (!inTerm.years().isEmpty()) {
          rows.addAll(years(name, inTerm)).addAll(contracts(name, inTerm));
        }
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

  /** A term without a stated end has its usual length from the battery's start. */
  private YearMonth lastMonthOfTerm(Horizon life) {
    return Objects.requireNonNullElseGet(
        termSettings.end(),
        () -> new TermSettings(life.start(), null, null).horizon(Optional.empty()).end());
  }

  private StorageValueRow value(String name, BatteryContracts outlook) {
    CashFlows flows = beside.alone(battery.project(), outlook).unlevered();
    return new StorageValueRow(
        name,
        battery.dispatch(),
        outlook.years().get(0).firstMonth(),
        outlook.years().size(),
        flows.year(1).revenue() + flows.year(1).funding().taxCredit(),
        flows.projectIrr().rate(),
        flows.npv());
  }

  private Rows history(Run run, String name, SiteTerms site, NodePrices prices) {
    double powerMw = battery.project().powerMw();
    Timeline period = prices.timeline();
    int priced = Statistics.present(prices.traded()).length;
    if (priced < 48) {
      throw BadInputException.of(
          "Asset '%s' has output and %s prices in only %d hours of this period.",
          name, site.product().label(), priced);
    }
    if (priced < Math.max(365 * 24 - 1, 0.95 * period.hours())) {
      run.warn(
          Warning.of(
              "The battery's figures for the past rest on %,d hours with output and a price. Yearly revenue, IRR and NPV assume that the rest of a year is alike.",
              priced));
    }
    Rows rows = new Rows();
    for (Dispatch rule : RULES) {
      rows.add(
          new ColocatedRow(
              name,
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

  /** The history's hours are given for a battery of any power. */
  private Rows sizes(String name, SiteTerms site, DoubleFunction<NodePrices> past) {
    Rows rows = new Rows();
    for (double powerMw :
        with(
            battery.project().powerMw(),
            powerShares.stream().map(share -> share * site.limitMw()))) {
      NodePrices prices = past.apply(powerMw);
      for (double hours : with(battery.strategy().battery().durationHours(), durations.stream())) {
        BatteryProject sized = battery.resized(powerMw, hours, cellShare);
        RULES.forEach(
            rule ->
                rows.add(
                    new StorageSizeRow(
                        name,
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
