package io.fairwatt.model.book;

import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.stream.IntStream;

/**
 * A real month's prices and output, laid at their own size on a month to come.
 *
 * @param volumeFactor on the real output
 */
public record Replay(YearMonth history, YearMonth into, double volumeFactor)
    implements Serializable {
  /** A month that lacks more of its hours says too little of what it earned. */
  private static final double MIN_KNOWN = 0.9;

  /**
   * The real hours on the later month's days. A longer month repeats the last day, and a shorter
   * one loses it.
   */
  History hoursOf(Meter meter) {
    IntStream.Builder positions = IntStream.builder();
    IntStream.Builder days = IntStream.builder();
    for (int day = 1; day <= into.lengthOfMonth(); day++) {
      LocalDate real = history.atDay(Math.min(day, history.lengthOfMonth()));
      for (int hour = meter.firstAfter(real.minusDays(1)); hour < meter.firstAfter(real); hour++) {
        positions.add(hour);
        days.add((int) into.atDay(day).toEpochDay());
      }
    }
    History real = meter.history().select(positions.build().toArray());
    real.values()[Quantity.GEN.ordinal()] = Vectors.times(volumeFactor, real.series(Quantity.GEN));
    return new History(
        real.epochHours(), days.build().toArray(), real.hoursEnding(), real.peak(), real.values());
  }

  /** Whether these hours have output and a product's price for nearly all of the month. */
  boolean isKnown(Meter replayed, Product sold) {
    return IntStream.range(0, replayed.history().size())
            .filter(hour -> !Double.isNaN(replayed.mwh(hour) * replayed.price(sold, hour)))
            .count()
        >= MIN_KNOWN * 24 * into.lengthOfMonth();
  }
}
