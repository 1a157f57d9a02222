package io.fairwatt.finance;

import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.PlantTerms;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.TaxRules;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import io.fairwatt.storage.StoragePeriodRow;
import java.time.Year;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A battery's or a plant's returns, where its cash goes, and which assumptions matter. */
public final class FinanceReport {
  private final Results results;
  private final BatteryProject battery;
  private final Currency currency;
  private final List<FinanceCaseRow> cases;
  private final CaseParts changes;
  private final List<FinanceYearRow> years;

  /** The parts on the loan. There are none for a run of release 1.0.0, which stored no loan. */
  private final Optional<LenderParts> lender;

  private FinanceReport(Results results, BatteryProject battery) {
    this.results = results;

    currency = RunCurrencies.of(results).overall();
    cases = results.rows(FinanceCaseRow.class);
    changes = new CaseParts(cases, currency);
    years = results.rows(FinanceYearRow.class, "case", List.of("base"));
    lender =
        results.rows(FinanceLoanRow.class).stream()
            .findFirst()
            .map(loan -> new LenderParts(loan, years, battery.project().debt(), currency));
    // Earlier releases recorded every tax figure, and did not limit carried losses.
    this.battery =
        battery.under(lender.map(parts -> parts.loan().taxRules()).orElse(TaxRules.PLAIN));
  }

  /** A battery alone on one year's revenue, with each assumption changed in turn. */
  public static Report ofBattery(Results results, BatteryProject battery) {
    FinanceReport finance = new FinanceReport(results, battery);
    Grid table = finance.changes.table("One change at a time");
    Report report =
        finance.start(
            "Battery project finance",
            batteryBasis(results, battery),
            table,
            "Revenue is the first year's, before outages.");
    finance.addCashAndDebt(report, table);
    report.section("Sensitivities", finance.changes.tornadoes());
    finance.addMonthsAndFormulas(report, loan -> List.of(finance.battery.project()), true);
    return report;
  }

  /** A battery alone, on what it adds to a plant in each of the plant's simulations. */
  public static Report ofOutlook(Results results, BatteryProject battery, double downsideLevel) {
    FinanceReport finance = new FinanceReport(results, battery);
    Report report =
        finance.simulated("Battery project finance", batteryBasis(results, battery), downsideLevel);
    finance.addMonthsAndFormulas(report, loan -> List.of(finance.battery.project()), true);
    return report;
  }

  /** A plant, with or without the battery, on its simulated revenue. */
  public static Report ofPlant(
      Results results, BatteryProject battery, PlantTerms plant, double downsideLevel) {
    FinanceReport finance = new FinanceReport(results, battery);
    Report report =
        finance.simulated("Plant project finance", finance.plantBasis(plant), downsideLevel);
    finance.addMonthsAndFormulas(
        report,
        loan ->
            plant
                .lasting(finance.plantYears(plant))
                .parts(loan.capacityMw(), finance.plantCredit(plant), finance.battery.project()),
        plant.withBattery());
    return report;
  }

  /** The base and downside cases under one loan, and that loan over all simulations. */
  private Report simulated(String title, String basis, double downsideLevel) {
    Grid table = changes.table("Two cases under the same loan");
    Report report =
        start(
            title,
            "The base case has the mean revenue in every year, and the downside the revenue that a year exceeds with a chance of "
                + Format.PERCENT.show(downsideLevel)
                + ". "
                + basis,
            table,
            "Revenue is the first year's.");
    addRisk(report, lender.orElseThrow(), results.rows(FinancePercentileRow.class));
    if (results.has(FinanceEnergyRow.class)) {
      Grid energy = LenderParts.energy(results.rows(FinanceEnergyRow.class));
      report.lead(energy).sheet("Output", energy);
    }
    addCashAndDebt(report, table);
    return report;
  }

  /** A report with its first screen. */
  private Report start(String title, String basis, Grid table, String revenueNote) {
    Report report =
        new Report(title)
            .lead(Text.answer(answer(cases.get(0), battery.project())), Text.plain(basis));
    lender.ifPresent(parts -> report.lead(parts.summary()));
    return report.lead(
        table,
        Text.note(
            revenueNote
                + " Life and paybacks are in whole years. DSCR is cash after tax over debt service. n/a marks an IRR that does not exist, or a payback that never comes."
                + changes.severalRates()));
  }

  private void addCashAndDebt(Report report, Grid table) {
    CashParts cash = new CashParts(years, currency);
    cash.addSection(report);
    lender
        .filter(parts -> parts.loan().amount() > 0)
        .ifPresent(
            parts ->
                report.section(
                    "Debt",
                    parts.debtParts(
                        results.rows(FinanceYearRow.class, "case", List.of("downside")))));
    cash.addSheets(report.sheet("Cases", table, changes.npvChanges()));
  }

  private void addMonthsAndFormulas(
      Report report, Function<FinanceLoanRow, List<Project>> projects, boolean hasBattery) {
    lender.ifPresent(
        parts -> {
          List<FinanceMonthRow> months = results.rows(FinanceMonthRow.class);
          if (!months.isEmpty()) {
            parts.addMonths(report, months);
          }
          FinanceLoanRow loan = parts.loan();
          new AccountFormulas(years, projects.apply(loan), hasBattery, loan.batteryRevenue())
              .addTo(report, cases.get(0), currency);
        });
  }

  private static void addRisk(
      Report report, LenderParts lender, List<FinancePercentileRow> percentiles) {
    report
        .lead(
            lender.odds(),
            lender.percentiles(
                percentiles.stream()
                    .filter(row -> Set.of(1, 10, 50, 90, 99).contains(row.percentile()))
                    .toList()))
        .section("Over the simulations", LenderParts.distributions(percentiles))
        .sheet("Distribution", lender.percentiles(percentiles));
  }

  /** A plant that goes offline has fewer years than its settings give. */
  private int plantYears(PlantTerms plant) {
    return Math.min(plant.lifeYears(), cases.get(0).premises().lifeYears());
  }

  /** Earlier releases did not store it, and gave the credit in any year. */
  private double plantCredit(PlantTerms plant) {
    double stored = lender.orElseThrow().loan().investmentCredit();
    return Double.isNaN(stored) ? plant.investmentCredit(battery, Year.MIN_VALUE) : stored;
  }

  private String plantBasis(PlantTerms plant) {
    double contracted =
        years.stream().mapToDouble(year -> year.lending().contractedRevenue()).sum()
            / years.stream().mapToDouble(year -> year.operations().revenue()).sum();
    PlantTerms.TaxCredit credit = plant.credit();
    return plant.asset()
        + (credit == PlantTerms.TaxCredit.CERTIFICATES
            ? " sells certificates, which count as revenue, and"
            : "")
        + (credit == PlantTerms.TaxCredit.PRODUCTION
            ? " takes the production credit. "
            : plantCredit(plant) == 0 ? " takes no tax credit. " : " takes the investment credit. ")
        + (contracted > 0
            ? "Contracts fix " + Format.PERCENT.show(contracted) + " of the lifetime revenue."
            : "None of the revenue is contracted.")
        + (plant.withBattery() ? " " + batteryBasis(results, battery) : "");
  }

  private String answer(FinanceCaseRow base, Project project) {
    String breakEven =
        Double.isNaN(base.breakEvenCapexPerKw())
            ? "No capex breaks even."
            : "It breaks even at "
                + Format.WHOLE.show(base.breakEvenCapexPerKw())
                + " "
                + currency
                + "/kW, against "
                + Format.WHOLE.show(base.premises().capexPerKw())
                + " assumed.";
    return String.format(
        Locale.ROOT,
        "The project has %s, and its equity %s. Its NPV at %s is %s. %s",
        irr(base.returns().projectIrr()),
        irr(base.returns().equityIrr()),
        Format.PERCENT.show(project.discountRate()),
        currency.amount(base.returns().npv()),
        breakEven);
  }

  private static String irr(double rate) {
    return Double.isNaN(rate) ? "no IRR" : "an IRR of " + Format.PERCENT.show(rate);
  }

  /** Where the battery's revenue comes from, and what that rule takes for granted. */
  public static String batteryBasis(Results results, BatteryProject battery) {
    Dispatch dispatch = battery.dispatch();
    String revenue =
        results.rows(StoragePeriodRow.class).stream()
            .findFirst()
            .map(
                period ->
                    String.format(
                        Locale.ROOT,
                        "The battery's revenue is that of %s from %s to %s, under a dispatch that %s.",
                        battery.node(),
                        period.firstDay(),
                        period.lastDay(),
                        dispatch.caveat()))
            .orElse(
                results.rows(FinanceLoanRow.class).stream()
                        .anyMatch(loan -> Double.isNaN(loan.batteryRevenue()))
                    ? "The battery earns what it adds to the plant in each simulation, under a dispatch that "
                        + dispatch.caveat()
                        + "."
                    : "The battery's revenue is as given.");
    return revenue
        + " The battery has "
        + Format.plain(battery.project().powerMw())
        + " MW, and the accounts follow "
        + battery.project().taxes().conventions().name().toLowerCase(Locale.ROOT)
        + " conventions.";
  }
}
