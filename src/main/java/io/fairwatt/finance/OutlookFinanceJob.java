package io.fairwatt.finance;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.engine.SimulatedPlant;
import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryContracts;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.valuation.hourly.ScenarioInputs;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.storage.ColocatedBattery;
import java.util.List;

/** Finances a battery alone, on what it adds to a plant in the plant's simulations. */
final class OutlookFinanceJob implements Job {
  private final BatteryProject battery;
  private final SimulatedPlant plant;
  private final ColocatedBattery beside;
  private final double downsideLevel;

  OutlookFinanceJob(Settings settings) {
    battery = BatterySettings.besidePlant(settings);
    plant = new SimulatedPlant(settings, settings.text("storage.asset"));
    beside = beside(settings, battery);
    downsideLevel = SimulatedAccounts.downsideLevel(settings);
  }

  static ColocatedBattery beside(Settings settings, BatteryProject battery) {
    ColocatedBattery beside = new ColocatedBattery(settings, battery);
    settings.require(
        "storage.outlook.simulations",
        beside.simulations() > 0,
        "must be at least 2 to finance a battery beside a plant");
    return beside;
  }

  @Override
  public void run(Run run) {
    BatterySettings.warnOfMismatches(run, battery);
    ScenarioInputs inputs = beside.read(run, plant);
    Project project =
        BatterySettings.taxedIn(run, battery, inputs.plant().asset().market()).project();
    SimulatedPlant.warnOfUnquotedMonths(
        run, inputs.scenarios(plant.assumptions().hourly().revenueProduct()));
    BatteryContracts outlook =
        beside.outlook(run, inputs, beside.site(run, inputs.plant()), beside.simulations());
    SimulatedAccounts.store(
        run,
        beside.alone(project, outlook),
        List.of(),
        downsideLevel,
        inputs.terms().month(0),
        Double.NaN);
  }

  @Override
  public Report report(Results results) {
    return FinanceReport.ofOutlook(results, battery, downsideLevel);
  }
}
