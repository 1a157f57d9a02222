package io.fairwatt.files.prices;

import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableFiles;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.HourlyReadings;
import io.fairwatt.files.time.Readings;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads hourly series that drive prices, such as demand. Times are UTC unless the table says. */
public final class SeriesFile {
  private static final Clock CLOCK = new Clock(ZoneOffset.UTC, null, Clock.Convention.AUTO, 60);

  private SeriesFile() {}

  /**
   * Reads those of the named columns that the file has, by hour from 1 January of the first year.
   */
  public static Map<String, double[]> read(
      TableFiles files, String file, List<String> names, Consumer<Warning> warn) {
    try (TableReader reader = files.openOnly(file)) {
      Header header =
          Header.find(reader, row -> row.has(String.join("|", names)))
              .orElseThrow(
                  () ->
                      BadInputException.of(
                          "%s has none of the columns %s.", file, String.join(", ", names)));
      List<String> found = names.stream().filter(header::has).toList();
      HourlyReadings hourly =
          Readings.of(
                  header,
                  found.stream()
                      .map(
                          name ->
                              NumberColumn.of(
                                  header,
                                  name,
                                  name.equals("wind") ? Dimension.SPEED : Dimension.LEVEL))
                      .toList())
              .hours(CLOCK, reader.table().asSubjectOf(warn));
      int[] hours = hourly.epochHours();
      int origin = 24 * (int) LocalDate.ofEpochDay(hours[0] / 24).withDayOfYear(1).toEpochDay();
      Map<String, double[]> series = new HashMap<>();
      for (String name : found) {
        double[] means = hourly.means(found.indexOf(name));
        double[] values = new double[hours[hours.length - 1] - origin + 1];
        Arrays.fill(values, Double.NaN);
        IntStream.range(0, hours.length).forEach(i -> values[hours[i] - origin] = means[i]);
        series.put(name, values);
      }
      return series;
    }
  }
}
