package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A run of days in a hub's history whose prices were so far above the ordinary that they cannot be
 * scaled like the rest.
 *
 * @param first the number of its first day on the {@link DayGrid}
 * @param end that of the day after its last
 */
record Storm(int first, int end) {
  /** Each of a storm's days costs more than so many ordinary days. */
  private static final double MIN_MULTIPLE = 3;

  /**
   * Together they add at least the cost of so many ordinary days. ERCOT's February 2021 added
   * 1,200, and its heat waves, which come every summer and belong to the shape, under 40.
   */
  private static final double MIN_DAYS_ADDED = 90;

  /** An ordinary day is the median of so many on either side, so that a fuel crisis is no storm. */
  private static final int NEIGHBOURS = 30;

  /** The storms in a hub's prices on a grid. */
  static List<Storm> in(DayGrid grid, double[] prices) {
    double[] daily = new double[grid.days()];
    Arrays.setAll(
        daily, day -> Statistics.mean(Arrays.copyOfRange(prices, 24 * day, 24 * day + 24)));
    double usual = AuctionHistory.usualLevel(grid, prices);
    List<Storm> storms = new ArrayList<>();
    int first = 0;
    double added = 0;
    for (int day = 0; day < daily.length; day++) {
      double multiple =
          daily[day] > MIN_MULTIPLE * usual ? daily[day] / Math.max(usual, around(daily, day)) : 0;
      if (multiple > MIN_MULTIPLE) {
        added += multiple - 1;
        continue;
      }
      if (added >= MIN_DAYS_ADDED) {
        storms.add(new Storm(first, day));
      }
      first = day + 1;
      added = 0;
    }
    return storms;
  }

  int days() {
    return end - first;
  }

  boolean holds(int day) {
    return day >= first && day < end;
  }

  private static double around(double[] daily, int day) {
    return Sample.of(
            Statistics.present(Arrays.copyOfRange(daily, day - NEIGHBOURS, day + NEIGHBOURS + 1)))
        .quantile(0.5);
  }
}
