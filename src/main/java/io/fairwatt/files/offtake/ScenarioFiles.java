package io.fairwatt.files.offtake;

import static java.util.stream.Collectors.toSet;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.IgnoredColumnCheck;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.offtake.scenario.HourScenarios;
import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.SpotPrice;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads equally likely scenarios, one a row. An optional {@code case} column splits a file into
 * independent problems; without it the file's name names the only one.
 */
public record ScenarioFiles(TableFiles files) {
  /** The outcomes of one hour. */
  public record HourCase(String name, HourScenarios scenarios) implements Serializable {}

  /** The outcomes of a year's months, or of one settlement period. */
  public record YearCase(String name, YearScenarios scenarios) implements Serializable {}

  /** The scenario days of one month, or of the whole year where the month is null. */
  public record DaysCase(String name, @Nullable Integer month, List<Day> days)
      implements Serializable {}

  private static final int NO_MONTH = 0;

  /** A row's numbers, and the scenario or day that it belongs to where the file says. */
  private record ScenarioLine(String label, double[] values) {}

  public List<HourCase> hours(String location) {
    List<HourCase> hours = new ArrayList<>();
    read(location, false, "", "da", "rt", "gen")
        .forEach(
            (name, months) -> {
              List<ScenarioLine> lines = months.firstEntry().getValue();
              hours.add(
                  new HourCase(
                      name,
                      new HourScenarios(column(lines, 0), column(lines, 1), column(lines, 2))));
            });
    return hours;
  }

  /**
   * Reads yearly scenarios. The rows of different months are matched by their {@code scenario}
   * column, or else by their order.
   */
  public List<YearCase> years(String location, SpotPrice spotPrice) {
    List<YearCase> years = new ArrayList<>();
    read(location, true, "scenario", "gen", "spot")
        .forEach(
            (name, months) -> {
              if (!months.containsKey(NO_MONTH) && months.size() != 12) {
                throw BadInputException.of(
                    "%s: case '%s' has %d months. Give all twelve, or no month column for one settlement period.",
                    location, name, months.size());
              }
              List<String> first =
                  months.firstEntry().getValue().stream()
                      .map(ScenarioLine::label)
                      .sorted()
                      .toList();
              List<PeriodScenarios> periods = new ArrayList<>();
              months.forEach(
                  (month, unsorted) -> {
                    List<ScenarioLine> lines =
                        unsorted.stream()
                            .sorted(Comparator.comparing(ScenarioLine::label))
                            .toList();
                    if (!lines.stream().map(ScenarioLine::label).toList().equals(first)) {
                      throw BadInputException.of(
                          "%s: case '%s' must have the same scenarios in every month, but the %d of month %d are not the %d of month 1.",
                          location, name, lines.size(), month, first.size());
                    }
                    periods.add(new PeriodScenarios(column(lines, 0), column(lines, 1)));
                  });
              years.add(new YearCase(name, new YearScenarios(List.copyOf(periods), spotPrice)));
            });
    return years;
  }

  public List<DaysCase> days(String location) {
    List<DaysCase> all = new ArrayList<>();
    read(location, true, "day", "da", "rt", "gen", "hour")
        .forEach(
            (name, months) ->
                months.forEach(
                    (month, lines) -> {
                      Map<String, List<ScenarioLine>> byDay =
                          lines.stream()
                              .collect(
                                  Collectors.groupingBy(
                                      ScenarioLine::label,
                                      LinkedHashMap::new,
                                      Collectors.toList()));
                      List<Day> days = new ArrayList<>();
                      byDay.forEach(
                          (day, unsorted) -> {
                            List<ScenarioLine> hours =
                                unsorted.stream()
                                    .sorted(Comparator.comparingDouble(line -> line.values[3]))
                                    .toList();
                            if (!Arrays.equals(
                                column(hours, 3),
                                IntStream.rangeClosed(1, Day.HOURS).asDoubleStream().toArray())) {
                              throw BadInputException.of(
                                  "%s: day '%s' of case '%s' must have each hour from 1 to 24 once. The day column says which rows belong together.",
                                  location, day, name);
                            }
                            days.add(new Day(column(hours, 0), column(hours, 1), column(hours, 2)));
                          });
                      all.add(new DaysCase(name, month == NO_MONTH ? null : month, days));
                    }));
    return all;
  }

  /** The lines by case and month. */
  private Map<String, TreeMap<Integer, List<ScenarioLine>>> read(
      String location, boolean byMonth, String label, String... numbers) {
    Map<String, TreeMap<Integer, List<ScenarioLine>>> cases = new TreeMap<>();
    try (TableReader reader = files.openOnly(location)) {
      Header header = Header.require(reader, numbers);
      int caseColumn = header.column("case");
      int monthColumn = byMonth ? header.column("month") : -1;
      int labelColumn = header.column(label);
      List<ToDoubleFunction<TableRow>> columns =
          Arrays.stream(numbers).map(name -> column(header, name)).toList();
      List<String> names = reader.table().names();
      IgnoredColumnCheck.check(
          header,
          Stream.concat(Stream.of(numbers), Stream.of("case", "month", label))
              .map(header::column)
              .collect(toSet()));
      reader.forEach(
          // A case may well be called "mean wind" or "max price", so only a bare label marks a
          // total.
          row ->
              !reader.isTotalOrFootnote(row)
                  || (Headers.isTotal(row.text(caseColumn))
                      && !Headers.isBareTotal(row.text(caseColumn))),
          row ->
              cases
                  .computeIfAbsent(
                      caseColumn < 0 ? names.get(names.size() - 1) : reader.name(row, caseColumn),
                      unused -> new TreeMap<>())
                  .computeIfAbsent(
                      monthColumn < 0 ? NO_MONTH : reader.whole(row, monthColumn, 1, 12),
                      unused -> new ArrayList<>())
                  .add(
                      new ScenarioLine(
                          labelColumn < 0 ? "" : reader.name(row, labelColumn),
                          columns.stream()
                              .mapToDouble(column -> column.applyAsDouble(row))
                              .toArray())));
    }
    return cases;
  }

  private static ToDoubleFunction<TableRow> column(Header header, String name) {
    int column = header.column(name);
    return name.equals("hour")
        ? row -> header.reader().requiredNumber(row, column)
        : NumberColumn.of(header, name, name.equals("gen") ? Dimension.OUTPUT : Dimension.PRICE)
            ::require;
  }

  private static double[] column(List<ScenarioLine> lines, int index) {
    return lines.stream().mapToDouble(line -> line.values[index]).toArray();
  }
}
