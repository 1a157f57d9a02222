package io.fairwatt.finance;

import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Where the base case's cash comes from, and where it goes. */
record CashParts(List<FinanceYearRow> years, Currency currency) {
  void addSection(Report report) {
    report.section("Cash", List.of(waterfall(), cumulative(), accounts()));
  }

  void addSheets(Report report) {
    Chart waterfall = waterfall();
    List<Integer> steps = IntStream.range(0, waterfall.categories().size()).boxed().toList();
    double[] amounts = waterfall.traces().get(0).y();
    report
        .sheet("Cash flows", accounts(), cumulative())
        .sheet(
            "Waterfall",
            Grid.of(waterfall.title(), steps)
                .text("Item", waterfall.categories()::get)
                .number(currency.symbol(), Format.MONEY, step -> amounts[step])
                .build(),
            Chart.bars(waterfall.title(), "", currency.symbol(), waterfall.categories())
                .with(currency.symbol(), amounts));
  }

  private Chart cumulative() {
    return Chart.lines(
            "Cumulative cash",
            "Year",
            currency.symbol(),
            years.stream().map(year -> String.valueOf(year.year())).toList())
        .with("Project", cumulative(each -> each.operations().projectCash()))
        .with("Equity", cumulative(each -> each.levered().equityCash()));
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

  private double[] cumulative(ToDoubleFunction<FinanceYearRow> cash) {
    double[] sums = years.stream().mapToDouble(cash).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    return sums;
  }
}
