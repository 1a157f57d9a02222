package io.fairwatt.storage;

import io.fairwatt.lake.Results;
import io.fairwatt.model.finance.BatteryProject;
import io.fairwatt.report.RunCurrencies;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * Whether a battery pays beside a plant, in which size, and what it may earn in the years ahead.
 */
final class ColocatedReport {
  private ColocatedReport() {}

  public static Report of(Results results, BatteryProject battery) {
    List<ColocatedRow> rules =
        results.rows(ColocatedRow.class).stream()
            .sorted(Comparator.comparing(ColocatedRow::dispatch))
            .toList();
    ColocatedRow leading =
        rules.stream()
            .filter(row -> row.dispatch() == battery.dispatch())
            .findFirst()
            .orElseThrow();
    Currency currency = RunCurrencies.of(results).forName(leading.asset());
    List<StorageSizeRow> sizes =
        results.rows(StorageSizeRow.class, "dispatch", List.of(battery.dispatch().label()));
    // Runs of earlier releases stored no recommendation, and get it from the same rule.
    StorageRecommendationRow best =
        results.rows(StorageRecommendationRow.class).stream()
            .findFirst()
            .orElseGet(() -> StorageRecommendationRow.choose(sizes, battery.dispatch()));
    Chart npv = sizeChart(sizes, currency);
    Grid history =
        Grid.of("What it adds from " + leading.firstDay() + " to " + leading.lastDay(), rules)
            .text("Dispatch", row -> row.dispatch().title())
            .number("Added margin, " + currency, Format.MONEY, row -> row.added().addedMargin())
            .number("Cycles a day", Format.PRICE, row -> row.added().cyclesPerDay())
            .with(grid -> returns(grid, ColocatedRow::added, currency))
            .build();
    Grid bySize =
        Grid.of("Each size, on the history", sizes)
            .number("Power, MW", Format.TENTHS, StorageSizeRow::powerMw)
            .number("Hours", Format.TENTHS, StorageSizeRow::durationHours)
            .number("Capex, " + currency + "/kW", Format.WHOLE, StorageSizeRow::capexPerKw)
            .with(grid -> returns(grid, StorageSizeRow::added, currency))
            .build();
    Optional<StorageValueRow> value = results.rows(StorageValueRow.class).stream().findFirst();
    Text terms =
        Text.note(
            "The dispatch "
                + battery.dispatch().caveat()
                + ". The battery trades at the plant's "
                + leading.product().title()
                + " prices, behind a limit of "
                + Format.TENTHS.show(leading.gridLimitMw())
                + " MW. With the battery or without, the plant curtails at a negative price that its credit does not make up for. IRR and NPV are unlevered.");
    List<ReportPart> past =
        List.of(
            npv,
            history,
            Text.note(
                "The figures on the history assume that an average year of it repeats, with any credit of the first month ahead."));
    Report report = new Report("A battery beside " + leading.asset());
    String onHistory = rescue(leading) + bestSize(best);
    if (value.isPresent()) {
      report.lead(
          Text.answer(answer(value.get(), battery, currency)), Text.plain(onHistory), terms);
    } else {
      report
          .lead(Text.answer(answer(leading, battery, currency) + " " + onHistory))
          .lead(past.toArray(ReportPart[]::new))
          .lead(terms);
    }
    if (results.has(StorageOutlookRow.class)) {
      addOutlook(
          report,
          results.rows(StorageOutlookRow.class),
          results.rows(StorageContractRow.class).stream()
              .sorted(Comparator.comparing(StorageContractRow::contract))
              .toList(),
          currency);
    }
    if (value.isPresent()) {
      report.section("On the history", past);
    }
    return report
        .section("Sizes", List.of(bySize))
        .sheet("History", history)
        .sheet("Sizes", bySize);
  }

  private static String answer(StorageValueRow row, BatteryProject battery, Currency currency) {
    return String.format(
        Locale.ROOT,
        "%s: over its %d years from %s, its NPV at %s is %s. In the mean of the simulations, it adds %s in its first year.",
        verdict(battery, row.npv()),
        row.lifeYears(),
        YearMonth.from(row.firstMonth()),
        Format.PERCENT.show(battery.project().discountRate()),
        currency.amount(row.npv()),
        currency.amount(row.firstYearRevenue()));
  }

  /** For a run without simulations. */
  private static String answer(ColocatedRow row, BatteryProject battery, Currency currency) {
    return String.format(
        Locale.ROOT,
        "%s if the history repeats: it adds %s a year, and its NPV is %s.",
        verdict(battery, row.added().npv()),
        currency.amount(row.added().revenuePerYear()),
        currency.amount(row.added().npv()));
  }

  private static String verdict(BatteryProject battery, double npv) {
    return String.format(
        Locale.ROOT,
        "A %s MW, %s-hour battery %s",
        Format.plain(battery.project().powerMw()),
        Format.plain(battery.strategy().battery().durationHours()),
        npv > 0 ? "pays" : "does not pay");
  }

  private static String rescue(ColocatedRow row) {
    if (!(row.curtailedMwh() > 0)) {
      return "";
    }
    double share = row.added().rescuedMwh() / row.curtailedMwh();
    String curtailed =
        " of the "
            + Format.WHOLE.show(row.curtailedMwh())
            + " MWh that the plant curtails in its history";
    return share >= 0.0005
        ? "It rescues " + Format.PERCENT.show(share) + curtailed + ". "
        : "It rescues none"
            + curtailed
            + ", because at negative prices it is paid to charge from the grid instead. ";
  }

  private static String bestSize(StorageRecommendationRow best) {
    return best.npv() <= 0
        ? "On the history, every size that was tried loses money."
        : "On the history, the best size tried is "
            + Format.TENTHS.show(best.powerMw())
            + " MW for "
            + Format.plain(best.durationHours())
            + " hours.";
  }

  private static Chart sizeChart(List<StorageSizeRow> sizes, Currency currency) {
    Chart chart =
        Chart.xy("NPV by power and duration, on the history", "Power, MW", "NPV, " + currency);
    for (List<StorageSizeRow> same :
        sizes.stream()
            .collect(
                Collectors.groupingBy(
                    StorageSizeRow::durationHours, TreeMap::new, Collectors.toList()))
            .values()) {
      chart =
          chart.with(
              Format.plain(same.get(0).durationHours()) + " h",
              Chart.Style.LINE,
              Chart.values(same, StorageSizeRow::powerMw),
              Chart.values(same, size -> size.added().npv()));
    }
    return chart;
  }

  private static <R> Grid.Builder<R> returns(
      Grid.Builder<R> grid, Function<R, ColocatedRow.Added> added, Currency currency) {
    return grid.number("Rescued MWh", Format.WHOLE, row -> added.apply(row).rescuedMwh())
        .number(
            "Revenue a year, " + currency, Format.MONEY, row -> added.apply(row).revenuePerYear())
        .number("Project IRR", Format.PERCENT, row -> added.apply(row).projectIrr())
        .number("NPV, " + currency, Format.MONEY, row -> added.apply(row).npv());
  }

  private static <R> Grid.Builder<R> spread(
      Grid.Builder<R> grid, Function<R, StorageOutlookRow.Percentiles> spread, Currency currency) {
    return grid.number("Mean, " + currency, Format.MONEY, row -> spread.apply(row).mean())
        .number("P10, " + currency, Format.MONEY, row -> spread.apply(row).p10())
        .number("P50, " + currency, Format.MONEY, row -> spread.apply(row).p50())
        .number("P90, " + currency, Format.MONEY, row -> spread.apply(row).p90());
  }

  private static void addOutlook(
      Report report,
      List<StorageOutlookRow> years,
      List<StorageContractRow> contracts,
      Currency currency) {
    Function<StorageOutlookRow, String> from = year -> YearMonth.from(year.firstMonth()).toString();
    Chart chart =
        Chart.lines(
                "Simulated revenue: the median, and P10 to P90",
                "Twelve months from",
                currency.symbol(),
                years.stream().map(from).toList())
            .withBand(
                "Revenue",
                Chart.values(years, year -> year.revenue().p10()),
                Chart.values(years, year -> year.revenue().p90()))
            .with("Revenue", Chart.values(years, year -> year.revenue().p50()));
    Grid byYear =
        Grid.of("Revenue in the years ahead, after ageing and outages", years)
            .text("From", from)
            .number("Months", Format.PLAIN, StorageOutlookRow::months)
            .number("Capacity left", Format.PERCENT, StorageOutlookRow::capacity)
            .with(grid -> spread(grid, StorageOutlookRow::revenue, currency))
            .build();
    Grid byContract =
        Grid.of("What the owner is paid over the term, as a present value", contracts)
            .text("Contract", row -> StringUtils.capitalize(row.contract().label()))
            .number(currency + "/kW a year", Format.PRICE, StorageContractRow::perKwYear)
            .number("Buyer's share above that", Format.PERCENT, StorageContractRow::buyersShare)
            .with(grid -> spread(grid, StorageContractRow::value, currency))
            .number("Gain over merchant, " + currency, Format.MONEY, StorageContractRow::gain)
            .build();
    report
        .console(byYear, byContract)
        .section(
            "The years ahead",
            List.of(
                chart,
                byYear,
                Text.note(
                    "The scenarios scale the history's daily shapes to the forward curve. They do not know that other batteries will flatten those shapes.")))
        .section(
            "A toll or a floor",
            List.of(
                byContract,
                Text.note(
                    "Under a toll the buyer takes all revenue for a fixed fee. Under a floor the buyer makes each year up to an amount, and takes a share of the rest.")))
        .sheet("Years ahead", byYear, chart)
        .sheet("Contracts", byContract);
  }
}
