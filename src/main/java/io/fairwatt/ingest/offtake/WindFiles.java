package io.fairwatt.ingest.offtake;

import io.fairwatt.ingest.table.DateColumn;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableFiles;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.offtake.scenario.PowerCurve;
import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads what is known of a plant that has no output yet: its wind and its turbine. */
public record WindFiles(TableFiles files) {
  private static final List<String> SERIES = List.of("speed", "da", "rt");

  /** Faster than any wind on record, so a larger value marks a gap or another unit. */
  private static final double FASTEST_MPS = 115;

  /** No turbine is this large, so a larger value is in kW. */
  private static final double LARGEST_MW = 50;

  /** Hourly means in time order, NaN where an hour has no reading. */
  public record Readings(int[] epochHours, double[] speedsMps, double[] da, double[] rt)
      implements Serializable {}

  private record Reading(int row, Stamp stamp, double[] values) {}

  public PowerCurve curve(String location) {
    NavigableMap<Double, Double> points = new TreeMap<>();
    try (TableReader reader = files.openOnly(location)) {
      Columns columns = new Columns(reader, "speed", "power");
      columns.forEachRow(
          row -> {
            double powerMw = columns.number(row, "power");
            if (powerMw < 0 || powerMw > LARGEST_MW) {
              throw reader.fault(
                  row,
                  columns.index("power"),
                  "one turbine's power must be from 0 to %.0f MW. If it is in kW, call the column 'power (kW)'",
                  LARGEST_MW);
            }
            if (points.put(columns.number(row, "speed"), powerMw) != null) {
              throw reader.fault(row, columns.index("speed"), "this speed has a power already");
            }
          });
    }
    if (points.size() < 2) {
      throw BadInputException.of("%s: a power curve needs at least two speeds.", location);
    }
    return new PowerCurve(
        points.keySet().stream().mapToDouble(speed -> speed).toArray(),
        points.values().stream().mapToDouble(power -> power).toArray());
  }

  /**
   * Reads speeds, and prices too where they are wanted.
   *
   * @param zone of times without an offset
   * @param ending whether a time ends its interval instead of beginning it
   */
  public Readings readings(String location, ZoneId zone, boolean ending, boolean withPrices) {
    try (TableReader reader = files.openOnly(location)) {
      Columns columns =
          withPrices
              ? new Columns(reader, "time", "speed", "da", "rt")
              : new Columns(reader, "time", "speed");
      int time = columns.index("time");
      DateColumn dates = new DateColumn(reader, time);
      List<Reading> readings = new ArrayList<>();
      columns.forEachRow(
          row -> {
            Stamp stamp =
                reader
                    .stamp(row, time)
                    .orElseThrow(() -> reader.fault(row, time, "a date with a time is needed"));
            double[] values =
                SERIES.stream().mapToDouble(name -> columns.optional(row, name)).toArray();
            if (values[0] < 0 || values[0] > FASTEST_MPS) {
              throw reader.fault(
                  row,
                  columns.index("speed"),
                  "no wind has this speed. If it marks a gap, list it in ingest.missing-values");
            }
            dates.observe(stamp, row.number());
            readings.add(new Reading(row.number(), stamp, values));
          });
      if (readings.stream().noneMatch(reading -> reading.stamp.hasTime())) {
        throw reader.fault(readings.get(0).row, time, "a date with a time is needed");
      }
      boolean dayFirst = dates.dayFirst();
      Set<Instant> seen = new HashSet<>();
      NavigableMap<Integer, List<double[]>> byHour = new TreeMap<>();
      for (Reading reading : readings) {
        Instant instant =
            instants(reading.stamp, dayFirst, zone)
                .filter(candidate -> !seen.contains(candidate))
                .findFirst()
                .orElseThrow(
                    () ->
                        reader.fault(
                            reading.row,
                            time,
                            "this time is repeated, or does not exist in %s. If the clock is another, set ingest.time-zone",
                            zone));
        seen.add(instant);
        byHour
            .computeIfAbsent(
                Market.epochHour(instant.minusSeconds(ending ? 1 : 0)), unused -> new ArrayList<>())
            .add(reading.values);
      }
      return new Readings(
          byHour.keySet().stream().mapToInt(hour -> hour).toArray(),
          means(byHour, 0),
          means(byHour, 1),
          means(byHour, 2));
    }
  }

  /** Two for autumn's repeated hour, and none for the hour that spring skips. */
  private static Stream<Instant> instants(Stamp stamp, boolean dayFirst, ZoneId zone) {
    // Spreadsheets write midnight as a date alone.
    LocalDateTime local =
        stamp.date(dayFirst).atStartOfDay().plusMinutes(stamp.hasTime() ? stamp.minute() : 0);
    return stamp.hasOffset()
        ? Stream.of(local.toInstant(ZoneOffset.ofTotalSeconds(60 * stamp.offsetMinutes())))
        : zone.getRules().getValidOffsets(local).stream().map(local::toInstant);
  }

  private static double[] means(Map<Integer, List<double[]>> byHour, int series) {
    return byHour.values().stream()
        .mapToDouble(
            hour -> Statistics.mean(hour.stream().mapToDouble(values -> values[series]).toArray()))
        .toArray();
  }
}
