package io.fairwatt.storage;

import static io.fairwatt.report.parts.Chart.values;

import io.fairwatt.lake.Results;
import io.fairwatt.model.storage.Dispatch;
import io.fairwatt.model.storage.SolarProfile;
import io.fairwatt.report.parts.Chart;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.Report;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One node up close: its months, its prices by month and hour, and a week of its schedule. */
record NodeSection(Results results, List<ScheduleRow> hours, Currency currency) {
  private static final DateTimeFormatter MONTH_DAY =
      DateTimeFormatter.ofPattern("MM-dd", Locale.ROOT);

  void addTo(Report report) {
    String node = hours.get(0).node();
    Map<String, Collection<?>> own =
        Map.of("market", List.of(hours.get(0).market()), "node", List.of(node));
    List<StorageMonthRow> months = results.rows(StorageMonthRow.class, own);
    Chart monthly =
        Chart.lines(
                "Revenue by month",
                "",
                currency + "/MW",
                months.stream().map(row -> row.month().toString()).toList())
            .with(Dispatch.OPTIMAL.title(), values(months, StorageMonthRow::optimal))
            .with(Dispatch.FORECAST.title(), values(months, StorageMonthRow::forecast))
            .with(Dispatch.WINDOWS.title(), values(months, StorageMonthRow::windows));
    Grid years = years(results.rows(StorageYearRow.class, own), months);
    Grid prices =
        byMonthAndHour(
            "Mean price, " + currency + "/MWh",
            Format.PRICE,
            cell -> cell.average().orElse(Double.NaN));
    Grid negative =
        byMonthAndHour(
            "Hours with a negative price",
            Format.WHOLE,
            cell ->
                cell.map(price -> price < 0 ? 1.0 / perHour() : 0)
                    .reduce(Double::sum)
                    .orElse(Double.NaN));

    List<ScheduleRow> week = medianWeek();
    List<String> labels =
        week.stream()
            .map(hour -> MONTH_DAY.format(hour.hour().date()) + " HE" + hour.hour().hourEnding())
            .toList();
    Chart weekPrices =
        Chart.lines(
                "Prices in a week of median margin, from " + week.get(0).hour().date(),
                "",
                currency + "/MWh",
                labels)
            .with("Price", values(week, ScheduleRow::price));
    if (week.get(0).dispatch() == Dispatch.DA_RT) {
      weekPrices = weekPrices.with("Real time", values(week, ScheduleRow::sellingPrice));
    }
    Chart dispatch =
        Chart.bars(
                "That week's dispatch: " + week.get(0).dispatch().title().toLowerCase(Locale.ROOT),
                "",
                "MW and MWh",
                labels)
            .with(
                "To the grid, MW",
                values(week, hour -> hour.flows().dischargeMw() - hour.flows().chargeMw()))
            .with("Stored, MWh", Chart.Style.LINE, values(week, each -> each.flows().storedMwh()));
    report
        .section(
            node,
            List.of(
                heatMap(prices, currency + "/MWh"),
                heatMap(negative, "hours"),
                weekPrices,
                dispatch,
                monthly,
                years))
        .sheet("Years " + node, years, monthly)
        .heatSheet("Prices " + node, prices)
        .heatSheet("Negative " + node, negative)
        .sheet(
            "Week " + node,
            Grid.of("A week of median margin at " + node, week)
                .text("Date", hour -> hour.hour().date().toString())
                .number("Hour ending", Format.PLAIN, each -> each.hour().hourEnding())
                .number("Price, " + currency + "/MWh", Format.PRICE, ScheduleRow::price)
                .number("Charge, MW", Format.TENTHS, each -> each.flows().chargeMw())
                .number("Discharge, MW", Format.TENTHS, each -> each.flows().dischargeMw())
                .number("Stored, MWh", Format.TENTHS, each -> each.flows().storedMwh())
                .build(),
            weekPrices,
            dispatch);
  }

  private Grid years(List<StorageYearRow> years, List<StorageMonthRow> months) {
    Grid.Builder<StorageYearRow> byYear =
        Grid.of("Revenue by year, " + currency + "/MW, over the hours shown", years)
            .number("Year", Format.PLAIN, StorageYearRow::year)
            .number("Hours", Format.WHOLE, StorageYearRow::hours)
            .number(Dispatch.OPTIMAL.title(), Format.WHOLE, StorageYearRow::optimal)
            .number(Dispatch.FORECAST.title(), Format.WHOLE, StorageYearRow::forecast)
            .number(Dispatch.WINDOWS.title(), Format.WHOLE, StorageYearRow::windows)
            .number(Dispatch.PUBLISHED.title(), Format.WHOLE, StorageYearRow::published);
    if (months.stream().anyMatch(month -> !Double.isNaN(month.daRt()))) {
      byYear.number(Dispatch.DA_RT.title(), Format.WHOLE, StorageYearRow::daRt);
    }
    return byYear.build();
  }

  private List<ScheduleRow> medianWeek() {
    int length = 7 * 24 * perHour();
    List<List<ScheduleRow>> weeks =
        IntStream.rangeClosed(0, hours.size() - length)
            .filter(
                first ->
                    first % perHour() == 0
                        && hours.get(first).hour().hourEnding() == 1
                        && hours.get(first).hour().date().getDayOfWeek() == DayOfWeek.MONDAY)
            .mapToObj(first -> hours.subList(first, first + length))
            .filter(week -> week.stream().anyMatch(hour -> !Double.isNaN(hour.price())))
            .sorted(
                Comparator.comparingDouble(
                    week -> week.stream().mapToDouble(ScheduleRow::margin).sum()))
            .toList();
    return weeks.isEmpty()
        ? hours.subList(Math.max(0, hours.size() - length), hours.size())
        : weeks.get(weeks.size() / 2);
  }

  private int perHour() {
    return 60 / Objects.requireNonNullElse(hours.get(0).minutes(), 60);
  }

  private Grid byMonthAndHour(String title, Format format, ToDoubleFunction<DoubleStream> summary) {
    Map<Integer, List<ScheduleRow>> cells =
        hours.stream()
            .filter(hour -> !Double.isNaN(hour.price()))
            .collect(
                Collectors.groupingBy(
                    hour ->
                        SolarProfile.cell(
                            hour.hour().date().getMonthValue(), hour.hour().hourEnding() - 1)));
    Grid.Builder<Month> grid =
        Grid.of(title, List.of(Month.values()))
            .text("Month", month -> month.getDisplayName(TextStyle.SHORT, Locale.US));
    IntStream.range(0, 24)
        .forEach(
            clock ->
                grid.number(
                    String.valueOf(clock + 1),
                    format,
                    month ->
                        summary.applyAsDouble(
                            cells
                                .getOrDefault(SolarProfile.cell(month.getValue(), clock), List.of())
                                .stream()
                                .mapToDouble(ScheduleRow::price))));
    return grid.build();
  }

  private static Chart heatMap(Grid grid, String unit) {
    List<Grid.GridColumn> columns = grid.fields().subList(1, grid.fields().size());
    Chart map =
        Chart.heatMap(
            grid.title(),
            "Hour ending",
            "",
            unit,
            columns.stream().map(Grid.GridColumn::header).toList());
    for (int row = 0; row < grid.size(); row++) {
      int month = row;
      map =
          map.with(
              grid.fields().get(0).show(row), values(columns, column -> column.numbers()[month]));
    }
    return map;
  }
}
