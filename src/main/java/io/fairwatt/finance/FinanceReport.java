package io.fairwatt.finance;

import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.finance.PlantTerms;
import io.fairwatt.model.finance.Project;
import io.fairwatt.model.finance.TaxRules;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.Text;
import io.fairwatt.storage.StoragePeriodRow;
import java.time.Year;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A battery's or a plant's returns, where its cash goes, and which assumptions matter. */
public final class FinanceReport {
  private final Results results;
  private final BatteryProject battery;
  private final Currency currency;
  private final List<FinanceCaseRow> cases;
  private final List<FinanceYearRow> years;

  /** The parts on the loan. There are none for a run of release 1.0.0, which stored no loan. */
  private final Optional<LenderParts> lender;

  private FinanceReport(Results results, BatteryProject battery) {
    this.results = results;

    currency = RunCurrencies.of(results).overall();
    cases = results.rows(FinanceCaseRow.class);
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
    Grid table = finance.table("One change at a time");
    Report report =
        finance.start(
            "Battery project finance",
            batteryBasis(results, battery),
            table,
            "Revenue is the first year's, before outages.");
    finance.addCashAndDebt(report, table);
    report.section("Sensitivities", finance.tornadoes());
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
            plant.parts(loan.capacityMw(), finance.plantCredit(plant), finance.battery.project()),
        plant.withBattery());
    return report;
  }

  /** The base and downside cases under one loan, and that loan over all simulations. */
  private Report simulated(String title, String basis, double downsideLevel) {
    Grid table = table("Two cases under the same loan");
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
                + severalRates()));
  }

  private void addCashAndDebt(Report report, Grid table) {
    Chart cumulative =
        Chart.lines(
                "Cumulative cash",
                "Year",
                currency.symbol(),
                years.stream().map(year -> String.valueOf(year.year())).toList())
            .with("Project", cumulative(each -> each.operations().projectCash()))
            .with("Equity", cumulative(each -> each.levered().equityCash()));
    Chart waterfall = waterfall();
    List<Integer> steps = IntStream.range(0, waterfall.categories().size()).boxed().toList();
    double[] amounts = waterfall.traces().get(0).y();
    report.section("Cash", List.of(waterfall, cumulative, accounts()));
    lender
        .filter(parts -> parts.loan().amount() > 0)
        .ifPresent(
            parts ->
                report.section(
                    "Debt",
                    parts.debtParts(
                        results.rows(FinanceYearRow.class, "case", List.of("downside")))));
    report
        .sheet("Cases", table, npvChanges())
        .sheet("Cash flows", accounts(), cumulative)
        .sheet(
            "Waterfall",
            Grid.of(waterfall.title(), steps)
                .text("Item", waterfall.categories()::get)
                .number(currency.symbol(), Format.MONEY, step -> amounts[step])
                .build(),
            Chart.bars(waterfall.title(), "", currency.symbol(), waterfall.categories())
                .with(currency.symbol(), amounts));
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

  private Grid table(String title) {
    return Grid.of(title, cases)
        .text("Change", each -> each.variation().change())
        .number("Life", Format.PLAIN, each -> each.premises().lifeYears())
        .number("Revenue, " + currency, Format.MONEY, each -> each.premises().firstYearRevenue())
        .number("Project IRR", Format.PERCENT, each -> each.returns().projectIrr())
        .number("Equity IRR", Format.PERCENT, each -> each.returns().equityIrr())
        .number("NPV, " + currency, Format.MONEY, each -> each.returns().npv())
        .number("Payback", Format.PLAIN, row -> orNone(row.returns().projectPaybackYears()))
        .number("Equity payback", Format.PLAIN, row -> orNone(row.returns().equityPaybackYears()))
        .number("Min DSCR", Format.PRICE, each -> each.cover().minDscr())
        .build();
  }

  private Chart npvChanges() {
    FinanceCaseRow base = cases.get(0);
    return Chart.bars(
            "NPV against the base case",
            "",
            currency.symbol(),
            cases.stream().map(each -> each.variation().change()).toList())
        .with(
            "NPV change",
            cases.stream()
                .mapToDouble(row -> row.returns().npv() - base.returns().npv())
                .toArray());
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

  private List<Chart> tornadoes() {
    Chart npv = tornado("What moves the NPV", "NPV, " + currency, each -> each.returns().npv());
    return Double.isNaN(cases.get(0).returns().equityIrr())
        ? List.of(npv)
        : List.of(
            npv,
            tornado(
                "What moves the equity IRR",
                "Equity IRR, %",
                row -> 100 * row.returns().equityIrr()));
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
    return plant.asset()
        + (plant.credit() == PlantTerms.TaxCredit.INVESTMENT && plantCredit(plant) == 0
            ? " takes no tax credit. "
            : " takes the " + plant.credit().label() + " credit. ")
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

  private String severalRates() {
    List<String> names =
        cases.stream()
            .filter(
                row ->
                    row.returns().projectIrrStatus() == Irr.IrrStatus.SEVERAL
                        || row.returns().equityIrrStatus() == Irr.IrrStatus.SEVERAL)
            .map(row -> "'" + row.variation().change() + "'")
            .toList();
    return names.isEmpty()
        ? ""
        : " Several rates solve "
            + String.join(", ", names)
            + "; the highest is shown, and NPV is the safer guide.";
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

  private Grid accounts() {
    return Grid.of("The base case by year, " + currency, years)
        .number("Year", Format.PLAIN, FinanceYearRow::year)
        .number(
            "Capex less credit",
            Format.MONEY,
            year -> year.funding().capex() - year.funding().taxCredit())
        .number("Revenue", Format.MONEY, each -> each.operations().revenue())
        .number("Opex", Format.MONEY, each -> each.operations().opex())
        .number("Property tax", Format.MONEY, each -> each.operations().propertyTax())
        .number("Augmentation", Format.MONEY, each -> each.lending().augmentation())
        .number("Depreciation", Format.MONEY, each -> each.operations().depreciation())
        .number("Project tax", Format.MONEY, each -> each.operations().projectTax())
        .number("Project cash", Format.MONEY, each -> each.operations().projectCash())
        .number(
            "Debt service",
            Format.MONEY,
            year -> year.levered().interest() + year.levered().principal())
        .number("Reserve", Format.MONEY, each -> each.lending().reserve())
        .number("Equity tax", Format.MONEY, each -> each.levered().equityTax())
        .number("Equity cash", Format.MONEY, each -> each.levered().equityCash())
        .number("DSCR", Format.PRICE, each -> each.levered().dscr())
        .build();
  }

  private Chart waterfall() {
    Map<String, ToDoubleFunction<FinanceYearRow>> steps = new LinkedHashMap<>();
    steps.put("Revenue", each -> each.operations().revenue());
    steps.put("Opex", year -> -year.operations().opex());
    steps.put("Property tax", year -> -year.operations().propertyTax());
    if (years.stream().anyMatch(year -> year.lending().augmentation() > 0)) {
      steps.put("Augmentation", year -> -year.lending().augmentation());
    }
    steps.put("Income tax", year -> -year.levered().equityTax());
    // The principal repays the interest of the years of construction too.
    steps.put(
        "Interest",
        year -> year.funding().borrowed() - year.levered().interest() - year.levered().principal());
    steps.put("Tax credit", each -> each.funding().taxCredit());
    steps.put("Capex", year -> -year.funding().capex());
    return Chart.waterfall(
        "From revenue to equity cash over the project's life",
        currency.symbol(),
        List.copyOf(steps.keySet()),
        steps.values().stream()
            .mapToDouble(item -> years.stream().mapToDouble(item).sum())
            .toArray(),
        "Equity cash");
  }

  /** Each driver's worst and best case, the widest first. */
  private Chart tornado(String title, String axis, ToDoubleFunction<FinanceCaseRow> value) {
    record Swing(String driver, double low, double high) {}
    double base = value.applyAsDouble(cases.get(0));
    List<Swing> swings =
        cases.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    each -> each.variation().driver(), TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(
                entry -> {
                  double[] outcomes = entry.getValue().stream().mapToDouble(value).toArray();
                  double[] known = Statistics.present(outcomes);
                  return new Swing(
                      entry.getKey()
                          + (known.length < outcomes.length ? " (a case has no IRR)" : ""),
                      Arrays.stream(known).reduce(base, Math::min),
                      Arrays.stream(known).reduce(base, Math::max));
                })
            .sorted(Comparator.comparingDouble(swing -> swing.low() - swing.high()))
            .toList();
    return Chart.tornado(title, axis, swings.stream().map(Swing::driver).toList(), base)
        .with("Worst case", swings.stream().mapToDouble(Swing::low).toArray())
        .with("Best case", swings.stream().mapToDouble(Swing::high).toArray());
  }

  private double[] cumulative(ToDoubleFunction<FinanceYearRow> cash) {
    double[] sums = years.stream().mapToDouble(cash).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    return sums;
  }

  private static double orNone(@Nullable Integer years) {
    return years == null ? Double.NaN : years;
  }
}
