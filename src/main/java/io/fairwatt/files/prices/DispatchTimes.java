package io.fairwatt.files.prices;

import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.TimeLabel;
import io.fairwatt.model.market.PriceKind;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.hipparchus.util.ArithmeticUtils;

/**
 * The times of an operator whose real-time rows are dispatch intervals, in the same layout as its
 * hourly rows. Such a time ends its interval, and an extra dispatch lies off the grid.
 *
 * @param minutes the grid, or 0 for a layout without dispatch intervals
 * @param kindIsAssumed whether nothing but the layout's habit tells the run
 */
record DispatchTimes(TableReader reader, int minutes, boolean kindIsAssumed) {
  /** How many seconds before the next time on the grid a label lies. */
  int secondsEarly(TimeLabel label) {
    int early =
        minutes == 0
            ? 0
            : Math.floorMod(
                Math.round(label.stamp().shortMillis() / 1000f - 60 * label.minutes()),
                60 * minutes);
    return early <= 1 || early == 60 * minutes - 1 ? 0 : early;
  }

  /**
   * A label at the last time on the grid up to it. The next one would not do, since the clocks may
   * change in between.
   */
  TimeLabel onGrid(TimeLabel label) {
    int early = secondsEarly(label);
    return early == 0
        ? label
        : new TimeLabel(
            label.rowNumber(),
            label.stamp(),
            (float) Math.rint(label.minutes() + (early - label.stamp().shortMillis() / 1000.0) / 60)
                - minutes,
            label.marks(),
            label.interval(),
            label.end());
  }

  /** The clock for these labels. One time alone is one dispatch, even on the hour. */
  Clock clock(Clock hourly, PriceKind kind, List<TimeLabel> labels, boolean anyExtra) {
    if (minutes == 0) {
      return hourly;
    }
    int step =
        labels.stream()
            .mapToInt(label -> Math.round(label.minutes()))
            .reduce(anyExtra ? minutes : 60, ArithmeticUtils::gcd);
    boolean alone = labels.size() == 1;
    int row = labels.get(0).rowNumber();
    if (kind != PriceKind.RT && step < 60) {
      throw reader
          .fault(
              row,
              -1,
              "rows of %d minutes are real time, but the prices are taken for %s",
              step,
              kind)
          .advising("prices.run", "RT");
    }
    if (kind != PriceKind.RT && alone && kindIsAssumed) {
      throw reader
          .fault(row, -1, "one time alone may be an hour of day-ahead or an interval of real time")
          .advising("prices.run", "RT", "DA");
    }
    return kind != PriceKind.RT || (step == 60 && !alone)
        ? hourly
        : hourly.ending(alone ? minutes : step);
  }

  /**
   * An interval's price, with each dispatch weighted by its length.
   *
   * @param earlier the prices of the extra dispatches, by how many seconds early each ended
   */
  double mean(double last, NavigableMap<Integer, Double> earlier) {
    double sum = 0;
    double price = last;
    int from = 0;
    for (Map.Entry<Integer, Double> dispatch : earlier.entrySet()) {
      sum += price * (dispatch.getKey() - from);
      from = dispatch.getKey();
      price = dispatch.getValue();
    }
    return (sum + price * (60 * minutes - from)) / (60 * minutes);
  }
}
