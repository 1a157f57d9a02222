package io.fairwatt.files.asset;

import io.fairwatt.files.table.TableRef;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gathers the intervals of hours into runs, which cost Spark less than an array an hour. */
public final class IntervalRuns {
  /** An hour's intervals, and the table that gave them. */
  private record Given(double[] values, TableRef table) {}

  private IntervalRuns() {}

  /**
   * The runs of one quantity.
   *
   * @param intervalsAt gives the intervals of the hour at a position, or none
   */
  static List<IntervalRun> of(
      Quantity series, int[] epochHours, IntFunction<double[]> intervalsAt) {
    double[][] hours =
        IntStream.range(0, epochHours.length).mapToObj(intervalsAt).toArray(double[][]::new);
    List<IntervalRun> runs = new ArrayList<>();
    for (int from = 0, to = 0; from < hours.length; from = to) {
      do {
        to++;
      } while (to < hours.length
          && hours[to].length == hours[from].length
          && epochHours[to] == epochHours[to - 1] + 1);
      if (hours[from].length > 0) {
        runs.add(
            new IntervalRun(
                series,
                epochHours[from],
                hours[from].length,
                Arrays.stream(hours, from, to).flatMapToDouble(Arrays::stream).toArray()));
      }
    }
    return runs;
  }

  /** The intervals of one asset's tables, with each hour once. The shortest intervals win. */
  public static List<IntervalRun> merged(List<ParsedTable> tables, Market market) {
    Map<Quantity, TreeMap<Integer, Given>> all = new EnumMap<>(Quantity.class);
    for (ParsedTable table : tables) {
      ParsedTable.Measured measured = table.measured();
      for (IntervalRun run : measured == null ? List.<IntervalRun>of() : measured.intervals()) {
        for (int i = 0; i < run.hours(); i++) {
          int hour = run.firstEpochHour() + i;
          all.computeIfAbsent(run.series(), unused -> new TreeMap<>())
              .merge(
                  hour,
                  new Given(run.inHour(i), table.metadata().table()),
                  (one, other) -> finer(one, other, run.series(), market.start(hour)));
        }
      }
    }
    List<IntervalRun> runs = new ArrayList<>();
    all.forEach(
        (series, byHour) -> {
          List<Given> given = List.copyOf(byHour.values());
          int[] hours = byHour.keySet().stream().mapToInt(hour -> hour).toArray();
          runs.addAll(of(series, hours, at -> given.get(at).values));
        });
    return runs;
  }

  private static Given finer(Given one, Given other, Quantity series, Instant hour) {
    if (one.values.length == other.values.length && !Arrays.equals(one.values, other.values)) {
      throw BadInputException.of(
          "There are conflicting intervals of %s in the hour from %s.%n  %s: %s%n  %s: %s",
          series.label(),
          hour,
          one.table,
          Arrays.toString(one.values),
          other.table,
          Arrays.toString(other.values));
    }
    return one.values.length < other.values.length ? other : one;
  }
}
