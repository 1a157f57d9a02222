package io.fairwatt.files.table;

import io.fairwatt.model.Warning;
import java.util.Optional;

/** Finds the zeros with which some systems fill the hours that they have no values for yet. */
public final class ClosingZeros {
  /** Longer than a winter's night, and shorter than spring's short day. */
  public static final int MIN_HOURS = 20;

  private ClosingZeros() {}

  /** How many of the last values are exactly zero. Missing ones are passed over. */
  public static int count(double[] values) {
    int zeros = 0;
    for (int i = values.length - 1; i >= 0 && !(Math.abs(values[i]) > 0); i--) {
      zeros += Double.isNaN(values[i]) ? 0 : 1;
    }
    return zeros;
  }

  public static Optional<Warning> warning(String series, int hours) {
    return hours < MIN_HOURS
        ? Optional.empty()
        : Optional.of(
            Warning.of(
                "the last %,d hours of %s are exactly zero, and count as real. If they are not yet measured or published, load them again once they are.",
                hours, series));
  }
}
