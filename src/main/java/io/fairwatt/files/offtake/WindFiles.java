package io.fairwatt.files.offtake;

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
import io.fairwatt.model.market.PowerCurve;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads what is known of a plant that has no output yet: its wind and its turbine. */
public record WindFiles(TableFiles files) {
  /** No turbine has this many MW, so a larger value must be in kW. */
  private static final double LARGEST_MW = 50;

  /** Hourly means in time order, NaN where an hour has no reading. */
  public record WindHours(int[] epochHours, double[] speedsMps, double[] da, double[] rt)
      implements Serializable {}

  public PowerCurve curve(String location) {
    NavigableMap<Double, Double> points = new TreeMap<>();
    try (TableReader reader = files.openOnly(location)) {
      Header header = Header.require(reader, "speed", "power");
      NumberColumn speed = NumberColumn.of(header, "speed", Dimension.SPEED);
      NumberColumn power = NumberColumn.of(header, "power", Dimension.OUTPUT);
      reader.forEach(
          row -> !reader.isTotalOrFootnote(row),
          row -> {
            double powerMw = power.require(row);
            if (powerMw < 0 || powerMw > LARGEST_MW) {
              throw reader.fault(
                  row,
                  power.column(),
                  "one turbine's power must be from 0 to %.0f MW. If it is in kW, call the column 'power (kW)'",
                  LARGEST_MW);
            }
            if (points.put(speed.require(row), powerMw) != null) {
              throw reader.fault(row, speed.column(), "this speed has a power already");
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

  /** Reads speeds, and prices too where they are wanted. */
  public WindHours hours(String location, Clock clock, boolean withPrices, Consumer<Warning> warn) {
    try (TableReader reader = files.openOnly(location)) {
      Header header =
          withPrices
              ? Header.require(reader, "speed", "da", "rt")
              : Header.require(reader, "speed");
      HourlyReadings hourly =
          Readings.of(
                  header,
                  List.of(
                      NumberColumn.of(header, "speed", Dimension.SPEED),
                      NumberColumn.of(header, "da", Dimension.PRICE),
                      NumberColumn.of(header, "rt", Dimension.PRICE)))
              .hours(clock.every(Clock.SAMPLES), reader.table().asSubjectOf(warn));
      return new WindHours(hourly.epochHours(), hourly.means(0), hourly.means(1), hourly.means(2));
    }
  }
}
