package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.DateColumn;
import io.fairwatt.ingest.table.TableFiles;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Reads hourly series that drive prices, such as demand. Times without an offset are UTC. */
public final class SeriesFile {
  private SeriesFile() {}

  /** Those of the named columns that are there, by hour from 1 January of the first year. */
  public static Map<String, double[]> read(TableFiles files, String file, List<String> names) {
    try (TableReader reader = files.openOnly(file)) {
      Map<String, Integer> columns = reader.findHeader("time");
      int time = columns.getOrDefault("time", -1);
      List<String> found = names.stream().filter(columns::containsKey).toList();
      if (found.isEmpty()) {
        throw BadInputException.of(
            "%s has none of the columns %s.", file, String.join(", ", names));
      }
      DateColumn dates = new DateColumn(reader, time);
      List<TableRow> rows = new ArrayList<>();
      for (TableRow row = reader.next(); row != null; row = reader.next()) {
        int number = row.number();
        reader.stamp(row, time).ifPresent(stamp -> dates.observe(stamp, number));
        rows.add(row);
      }
      NavigableMap<Integer, TableRow> byHour =
          byHour(reader, new Clock(reader, dates.dayFirst()), rows, time);
      int origin =
          Market.epochHour(
              Market.instant(byHour.firstKey())
                  .atOffset(ZoneOffset.UTC)
                  .withDayOfYear(1)
                  .withHour(0)
                  .toInstant());
      Map<String, double[]> series = new HashMap<>();
      for (String name : found) {
        double[] values = new double[byHour.lastKey() - origin + 1];
        Arrays.fill(values, Double.NaN);
        byHour.forEach(
            (hour, row) ->
                values[hour - origin] = amount(reader, row, columns.getOrDefault(name, -1)));
        series.put(name, values);
      }
      return series;
    }
  }

  private static NavigableMap<Integer, TableRow> byHour(
      TableReader reader, Clock clock, List<TableRow> rows, int time) {
    NavigableMap<Integer, TableRow> byHour = new TreeMap<>();
    for (TableRow row : rows) {
      if (!clock.isAside(row, time)) {
        int minute = clock.epochMinute(row, time, ZoneOffset.UTC);
        if (minute % 60 != 0) {
          throw reader.fault(row, time, "the series must be hourly");
        }
        TableRow earlier = byHour.put(minute / 60, row);
        if (earlier != null) {
          throw reader.fault(
              row,
              time,
              "row %d has the same hour. Give local times their offset from UTC",
              earlier.number());
        }
      }
    }
    if (byHour.isEmpty()) {
      throw BadInputException.of("%s has no rows below its header.", reader.table());
    }
    return byHour;
  }

  private static double amount(TableReader reader, TableRow row, int column) {
    double value = reader.number(row, column);
    if (value < 0) {
      throw reader.fault(
          row,
          column,
          "this cannot be negative. If it means no value, list it in ingest.missing-values");
    }
    return value;
  }
}
