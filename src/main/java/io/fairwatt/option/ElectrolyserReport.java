package io.fairwatt.option;

import io.fairwatt.lake.Results;
import io.fairwatt.model.option.MarketBasis;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Pages;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.List;

/** When to build an electrolyser beside a wind farm, and the simulated market that it trades in. */
final class ElectrolyserReport extends OptionReport {
  private final int firstYear;
  private final MarketSection market;

  private ElectrolyserReport(Results results, int firstYear, Currency currency) {
    super(results, "electrolyser", currency);
    this.firstYear = firstYear;
    market = new MarketSection(results, currency);
  }

  public static Report of(Results results, MarketBasis basis) {
    Currency currency =
        basis.currency().equals(Currency.DOLLAR.symbol())
            ? RunCurrencies.of(results).overall()
            : new Currency(basis.currency(), true);
    ElectrolyserReport electrolyser = new ElectrolyserReport(results, basis.firstYear(), currency);
    Report report = electrolyser.build();
    electrolyser.market.addTo(report);
    return report;
  }

  @Override
  String caseOf(OptionSummaryRow row) {
    return hasOnlyHourlyNoise(row) ? "hourly noise" : "an " + row.Case().replace('_', ' ');
  }

  @Override
  List<Text> basis(OptionSummaryRow leading) {
    return leading.valuationDate() == null
        ? List.of()
        : List.of(
            Text.plain(
                Pages.format(
                    "Today is the valuation date, %s. The settings give the market and the costs of %s, and these have moved on since: capex is now %s.",
                    leading.valuationDate(), firstYear, currency.amount(leading.capex()))));
  }

  @Override
  List<? extends ReportPart> investmentRegion(OptionSummaryRow row) {
    return hasOnlyHourlyNoise(row) ? market.surface() : boundary();
  }

  @Override
  String priceNote() {
    return "'price' is that of hydrogen.";
  }

  private static boolean hasOnlyHourlyNoise(OptionSummaryRow row) {
    return row.Case().equals("base");
  }
}
