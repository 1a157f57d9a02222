package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Life;
import java.time.YearMonth;
import java.util.stream.IntStream;

/**
 * The days of one month on which a plant operates.
 *
 * @param bits one for each day of the month, from bit 0
 */
record OperatingDays(int bits) {
  static OperatingDays of(Life life, YearMonth month) {
    return new OperatingDays(
        IntStream.range(0, month.lengthOfMonth())
            .filter(day -> life.operates(month.atDay(1 + day)))
            .map(day -> 1 << day)
            .sum());
  }

  /** One for an hour of a block in which the plant operates, and else zero. */
  int factor(Block block, int hour) {
    return (bits >> (block.dayOfMonth(hour) - 1)) & 1;
  }
}
