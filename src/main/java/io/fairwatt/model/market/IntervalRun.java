package io.fairwatt.model.market;

import java.io.Serializable;
import java.util.Arrays;

/**
 * One quantity's values in consecutive hours, each hour cut into equal intervals.
 *
 * @param values MWh for generation, and else prices; NaN where one is missing
 */
public record IntervalRun(Quantity series, int firstEpochHour, int perHour, double[] values)
    implements Serializable {
  public int hours() {
    return values.length / perHour;
  }

  /** The intervals of one of its hours, counted from zero. */
  public double[] inHour(int index) {
    return Arrays.copyOfRange(values, index * perHour, (index + 1) * perHour);
  }
}
