package io.fairwatt.option;

import io.fairwatt.engine.Job;
import io.fairwatt.engine.Run;
import io.fairwatt.engine.Settings;
import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.option.BatteryInvestment;
import io.fairwatt.model.option.Investment;
import io.fairwatt.model.option.LinearRamp;
import io.fairwatt.model.option.Opportunity;
import io.fairwatt.model.option.SlowFactor;
import io.fairwatt.report.parts.Report;
import io.fairwatt.storage.BatterySettings;
import io.fairwatt.storage.RevenueSettings;

/** When to build a battery, with falling capex and uncertain spreads. */
final class BatteryJob implements Job {
  private final OptionAppraisal appraisal;
  private final BatteryProject battery;
  private final RevenueSettings revenue;
  private final LinearRamp capexShare;
  private final SlowFactor spreads;
  private final int horizonYears;

  BatteryJob(Settings settings) {
    Settings own = settings.in("option.battery");
    appraisal = OptionAppraisal.of(settings.in("option"));
    battery = BatterySettings.of(settings);
    revenue = new RevenueSettings(settings, battery);
    capexShare =
        new LinearRamp(
            1, own.number("end-capex-share", 0.01, 10), own.number("decline-years", 0.1, 100));
    spreads = OptionAppraisal.slowFactor(own.in("slow"));
    horizonYears = own.integer("horizon-years", 1, 100);
  }

  @Override
  public void run(Run run) {
    RevenueSettings.SitedBattery sited = revenue.read(run);
    Investment investment =
        new BatteryInvestment(sited.battery().project(), sited.firstYearRevenue(), capexShare);
    Opportunity opportunity =
        new Opportunity(investment, spreads, battery.project().discountRate(), horizonYears);

    appraisal.solveSlow(run, "base", opportunity, true, Double.NaN);
    appraisal.addSensitivities(opportunity, run);
  }

  @Override
  public Report report(Results results) {
    return BatteryOptionReport.of(results, battery);
  }
}
