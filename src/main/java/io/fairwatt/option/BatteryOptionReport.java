package io.fairwatt.option;

import io.fairwatt.finance.FinanceReport;
import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import java.util.List;

/** When to build a battery whose spreads are uncertain. */
final class BatteryOptionReport extends OptionReport {
  private final BatteryProject battery;

  private BatteryOptionReport(Results results, BatteryProject battery) {
    super(results, "battery", RunCurrencies.of(results).overall());
    this.battery = battery;
  }

  public static Report of(Results results, BatteryProject battery) {
    return new BatteryOptionReport(results, battery).build();
  }

  @Override
  String caseOf(OptionSummaryRow row) {
    return "uncertain spreads";
  }

  @Override
  List<Text> basis(OptionSummaryRow leading) {
    return List.of(Text.plain(FinanceReport.batteryBasis(results, battery)));
  }

  @Override
  List<Chart> investmentRegion(OptionSummaryRow row) {
    return boundary();
  }

  @Override
  String priceNote() {
    return "'price' scales the battery's revenue.";
  }
}
