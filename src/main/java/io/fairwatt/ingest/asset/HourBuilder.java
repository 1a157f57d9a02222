package io.fairwatt.ingest.asset;

import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns one asset's readings into hours: drops exact copies, and sums or averages intervals. */
record HourBuilder(
    TableReader reader,
    Layout layout,
    HistoryRows source,
    AssetOptions options,
    Consumer<String> warn) {

  Piece.Measured build(Readings rows, Market market) {
    int timeColumn = layout.column(layout.has(Field.HOUR) ? Field.HOUR : Field.DATE);
    WallClock clock =
        WallClock.of(
            reader, layout, rows, source.dayFirst(), options.timeConvention(), zone(market), warn);
    int[] starts = new Instants(reader, timeColumn, rows, clock, zone(market), warn).starts();
    int intervals = IntStream.range(0, rows.size()).map(rows::interval).max().orElse(0);
    int perHour = clock.step() < 60 || intervals == 0 ? 60 / clock.step() : intervals;
    if (perHour > 1 && layout.has(Field.GEN) && source.unit().isEmpty()) {
      throw reader.fault(
          layout.header(),
          layout.column(Field.GEN),
          "with %d rows an hour, the unit decides between a sum and a mean. Put MW or MWh in the header, or set ingest.generation-unit",
          perHour);
    }
    long[] order =
        IntStream.range(0, starts.length)
            .filter(i -> starts[i] != Instants.NO_SUCH_TIME)
            .mapToLong(
                i -> {
                  int start =
                      starts[i]
                          + (clock.step() == 60 && intervals > 0
                              ? (rows.interval(i) - 1) * 60 / perHour
                              : 0);
                  if (starts[i] % clock.step() != 0) {
                    throw reader.fault(
                        rows.rowNumber(i), timeColumn, "this time does not start a UTC hour");
                  }
                  return ((long) start << 32) | i;
                })
            .sorted()
            .toArray();
    int[] epochHours =
        Arrays.stream(order).mapToInt(key -> (int) (key >> 32) / 60).distinct().toArray();
    Hours hours =
        new Hours(
            History.of(market, epochHours, new double[Quantity.COUNT][epochHours.length]),
            new byte[epochHours.length]);
    int[] rowNumbers = new int[epochHours.length];
    int incomplete = 0;
    for (int hour = 0, next = 0; hour < epochHours.length; hour++) {
      List<Integer> distinct = new ArrayList<>();
      for (int first = next;
          next < order.length && (int) (order[next] >> 32) / 60 == epochHours[hour];
          next++) {
        if (next > first && order[next] >> 32 == order[next - 1] >> 32) {
          requireSame(rows, (int) order[next - 1], (int) order[next], hours.history(), hour);
          hours.marks()[hour] |= Hours.DUPLICATED;
        } else {
          distinct.add((int) order[next]);
        }
      }
      rowNumbers[hour] = rows.rowNumber(distinct.get(0));
      incomplete += distinct.size() < perHour ? 1 : 0;
      fill(hours, hour, rows, distinct, perHour);
    }
    if (2 * incomplete > epochHours.length) {
      throw reader.fault(
          rows.rowNumber(0),
          timeColumn,
          "the times imply %d rows an hour, but most hours have fewer. Keep one interval length in a table",
          perHour);
    }
    if (incomplete > 0) {
      warn.accept(
          incomplete
              + " hours lack some of their "
              + perHour
              + " intervals, so their energy is missing and their means use the rest");
    }
    return new Piece.Measured(hours, rowNumbers, source.provided(), layout.has(Field.PERIOD));
  }

  private void fill(Hours hours, int hour, Readings rows, List<Integer> intervals, int perHour) {
    for (int q = 0; q < Quantity.COUNT; q++) {
      double sum = 0;
      int count = 0;
      for (int i : intervals) {
        double value = rows.value(i, q);
        sum += Double.isNaN(value) ? 0 : value;
        count += Double.isNaN(value) ? 0 : 1;
      }
      boolean gen = q == Quantity.GEN.ordinal();
      double value =
          gen
                  && perHour > 1
                  && source.unit().filter(AssetOptions.GenerationUnit::isEnergy).isPresent()
              ? (count == perHour ? sum : Double.NaN)
              : sum / count;
      if (gen && value < 0) {
        value = 0;
        hours.marks()[hour] |= Hours.CLIPPED;
      }
      hours.history().values()[q][hour] = value;
    }
    if (rows.is(intervals.get(0), Readings.PEAK | Readings.OFFPEAK)) {
      hours.history().peak()[hour] = rows.is(intervals.get(0), Readings.PEAK);
    }
  }

  private void requireSame(Readings rows, int first, int second, History history, int hour) {
    if (!rows.sameValues(first, second)
        || rows.is(first, Readings.PEAK) != rows.is(second, Readings.PEAK)) {
      throw reader.fault(
          rows.rowNumber(second),
          -1,
          "%s HE %d conflicts with row %d.%n  row %d: %s%n  row %d: %s",
          history.date(hour),
          history.hoursEnding()[hour],
          rows.rowNumber(first),
          rows.rowNumber(first),
          describe(rows, first),
          rows.rowNumber(second),
          describe(rows, second));
    }
  }

  private static String describe(Readings rows, int i) {
    return Piece.describe(q -> rows.value(i, q))
        + (rows.is(i, Readings.PEAK) ? ", peak" : rows.is(i, Readings.OFFPEAK) ? ", off-peak" : "");
  }

  private ZoneId zone(Market market) {
    Optional<ZoneId> named = layout.zone();
    ZoneId given = options.timeZone();
    if (given == null) {
      return named.orElse(market.zone());
    }
    named
        .filter(zone -> !zone.getRules().equals(given.getRules()))
        .ifPresent(
            zone ->
                warn.accept(
                    "it names the time zone "
                        + (zone.equals(ZoneOffset.UTC) ? "UTC" : zone)
                        + ", but is read in "
                        + given
                        + " (ingest.time-zone)"));
    return given;
  }
}
