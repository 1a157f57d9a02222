package io.fairwatt.finance;

import io.fairwatt.model.finance.Irr;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The returns of the base case and of each change to it. The base case comes first. */
record CaseParts(List<FinanceCaseRow> cases, Currency currency) {
  Grid table(String title) {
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

  Chart npvChanges() {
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

  List<Chart> tornadoes() {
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

  String severalRates() {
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

  private static double orNone(@Nullable Integer years) {
    return years == null ? Double.NaN : years;
  }
}
