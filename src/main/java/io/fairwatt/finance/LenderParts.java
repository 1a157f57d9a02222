package io.fairwatt.finance;

import static io.fairwatt.report.parts.Chart.values;

import io.fairwatt.model.finance.Loan;
import io.fairwatt.model.finance.Project;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The loan, its cover, and for a plant how it fares over the simulations. */
record LenderParts(
    FinanceLoanRow loan, List<FinanceYearRow> years, Project.Debt debt, Currency currency) {
  Text summary() {
    String size =
        "The loan is "
            + currency.amount(loan.amount())
            + ", or "
            + Format.PERCENT.show(loan.share())
            + " of capex net of the credit. ";
    Project.Sculpting targets = debt.sculpting();
    if (loan.amount() < 0.5 && loan.sizedBy() == Loan.Limit.DOWNSIDE) {
      return Text.plain(
          "There is no loan, because the downside case leaves no cash to serve one. A contract raises that case, and finance.debt.downside-level sets how harsh it is.");
    }
    if (targets == null) {
      return Text.plain(size + "It is repaid in equal parts.");
    }
    return Text.plain(
        size
            + "It is sculpted to a DSCR of "
            + Format.PRICE.show(targets.contractedDscr())
            + " on contracted and "
            + Format.PRICE.show(targets.merchantDscr())
            + " on merchant cash"
            + switch (loan.sizedBy()) {
              case DSCR -> ".";
              case DOWNSIDE ->
                  ", and is smaller where the downside case would cover it less than "
                      + Format.PRICE.show(targets.downsideDscr())
                      + " times.";
              case SHARE -> ", and then cut to finance.debt.max-share.";
            });
  }

  Text odds() {
    return Text.plain(
        "Over the simulations the mean NPV is "
            + currency.amount(loan.odds().meanNpv())
            + ". In "
            + Format.PERCENT.show(loan.odds().uncoveredChance())
            + " of them some year's cash is less than its debt service, and in "
            + Format.PERCENT.show(loan.odds().ownersPayChance())
            + " the reserve does not make that up.");
  }

  /**
   * The charts of debt service and cover.
   *
   * @param downside the downside case's years, or empty
   */
  List<ReportPart> debtParts(List<FinanceYearRow> downside) {
    List<FinanceYearRow> owing = owing(years);
    List<String> labels = owing.stream().map(year -> String.valueOf(year.year())).toList();
    Chart cover =
        Chart.lines("Cover by year", "Year", "DSCR", labels)
            .with("Base case", values(owing, year -> year.levered().dscr()));
    cover =
        downside.isEmpty()
            ? cover
            : cover.with("Downside", values(owing(downside), year -> year.levered().dscr()));
    cover =
        debt.sculpting() == null
            ? cover
            : cover.with(
                "Target", Chart.Style.DASHED, values(owing, year -> year.lending().targetDscr()));
    return List.of(
        Chart.stackedBars(
                "Debt service, and the cash that is there for it",
                "Year",
                currency.symbol(),
                labels)
            .with("Interest", values(owing, year -> year.levered().interest()))
            .with("Principal", values(owing, year -> year.levered().principal()))
            .with(
                "Cash for debt",
                Chart.Style.LINE,
                values(owing, year -> year.lending().cashForDebt())),
        cover);
  }

  Grid percentiles(List<FinancePercentileRow> rows) {
    return Grid.of(
            "The simulations by exceedance, each measure by itself: 90% of them do better than P90",
            rows)
        .text("Exceedance", row -> "P" + row.exceedance())
        .number("Project IRR", Format.PERCENT, FinancePercentileRow::projectIrr)
        .number("Equity IRR", Format.PERCENT, FinancePercentileRow::equityIrr)
        .number("NPV, " + currency, Format.MONEY, FinancePercentileRow::npv)
        .number("Lowest DSCR", Format.PRICE, FinancePercentileRow::minDscr)
        .build();
  }

  static Grid energy(List<FinanceEnergyRow> rows) {
    return Grid.of(
            "The first years' output after outages and any grid limit, and the cover if every year had that share of its mean",
            rows)
        .text("Output", row -> row.years() + "-year P" + row.exceedancePercent())
        .number("MWh a year", Format.WHOLE, FinanceEnergyRow::mwh)
        .number("Of the mean", Format.PERCENT, FinanceEnergyRow::shareOfMean)
        .number("Lowest DSCR", Format.PRICE, row -> row.cover().minDscr())
        .number("Mean DSCR", Format.PRICE, row -> row.cover().meanDscr())
        .build();
  }

  static List<Chart> distributions(List<FinancePercentileRow> rows) {
    double[] percent = values(rows, FinancePercentileRow::exceedance);
    return List.of(
        Chart.xy("The distribution of IRR", "Chance of doing better, %", "%")
            .with("Project", Chart.Style.LINE, percent, values(rows, row -> 100 * row.projectIrr()))
            .with("Equity", Chart.Style.LINE, percent, values(rows, row -> 100 * row.equityIrr())),
        Chart.xy("The distribution of the lowest DSCR", "Chance of doing better, %", "DSCR")
            .with(
                "Lowest DSCR",
                Chart.Style.LINE,
                percent,
                values(rows, FinancePercentileRow::minDscr)));
  }

  void addMonths(Report report, List<FinanceMonthRow> months) {
    Function<FinanceMonthRow, String> name =
        month -> Month.of(month.month()).getDisplayName(TextStyle.SHORT, Locale.US);
    boolean simulated = !Double.isNaN(months.get(0).p10());
    Grid grid =
        Grid.of(
                simulated
                    ? "The first simulated year by month"
                    : "The first year by month, after outages",
                months)
            .text("Month", name)
            .number("Revenue, " + currency, Format.MONEY, FinanceMonthRow::revenue)
            .number(
                currency + "/kW", Format.PRICE, month -> month.revenue() / loan.capacityMw() / 1000)
            .with(
                more ->
                    simulated
                        ? more.number("P10, " + currency, Format.MONEY, FinanceMonthRow::p10)
                            .number("P90, " + currency, Format.MONEY, FinanceMonthRow::p90)
                        : more)
            .build();
    Chart chart =
        Chart.bars(grid.title(), "Month", currency.symbol(), months.stream().map(name).toList())
            .with("Revenue", values(months, FinanceMonthRow::revenue));
    report.section("The first year", List.of(chart, grid)).sheet("First year", grid, chart);
  }

  private List<FinanceYearRow> owing(List<FinanceYearRow> all) {
    return all.stream().filter(year -> year.year() >= 1 && year.year() <= debt.years()).toList();
  }
}
