package io.fairwatt.model.valuation.hourly;

import java.util.Arrays;
import java.util.List;

/**
 * How a standard solar plant's output falls on a month's hours, on average over the days that are
 * drawn. It tells how prices must move for such a plant's capture price to change by one.
 */
final class Sunshine {
  /** An hour is midday where a standard solar plant makes more than this share of its most. */
  private static final double MIDDAY = 0.5;

  private final double[] sun;

  // By period.
  private final double[] means = new double[2];
  private final double[] transfers = new double[2];

  private final double contrast;

  Sunshine(DayGrid grid, List<Block> blocks) {
    sun = grid.sun();
    double[] hours = new double[HourGroup.COUNT];
    double[] output = new double[HourGroup.COUNT];
    double squares = 0;
    for (Block block : blocks) {
      for (int source = 0; source < block.sources().length; source++) {
        int origin = 24 * grid.day(block.sources()[source]);
        double chance = block.chances()[source];
        byte[] groups = groups(block, origin);
        for (int h = 0; h < groups.length; h++) {
          double ofHour = sun[origin + block.offsets()[h]];
          hours[groups[h]] += chance;
          output[groups[h]] += chance * ofHour;
          squares += chance * ofHour * ofHour;
        }
      }
    }
    double middayLead = 0;
    for (int period = 0; period < 2; period++) {
      int midday = HourGroup.of(period == 0, true);
      int other = HourGroup.of(period == 0, false);
      double all = Math.max(1, hours[midday] + hours[other]);
      means[period] = (output[midday] + output[other]) / all;
      squares -= means[period] * (output[midday] + output[other]);
      middayLead += output[midday] - hours[midday] * means[period];
      transfers[period] = hours[midday] * hours[other] / all;
    }
    double total = Arrays.stream(output).sum();
    contrast = squares / total;
    for (int period = 0; period < 2; period++) {
      transfers[period] *= total / middayLead;
    }
  }

  /**
   * The {@link HourGroup} of each hour of a block that is filled from a position of the grid on.
   */
  byte[] groups(Block block, int origin) {
    byte[] groups = new byte[block.hours()];
    for (int h = 0; h < groups.length; h++) {
      groups[h] = HourGroup.of(block.peak()[h], sun[origin + block.offsets()[h]] > MIDDAY);
    }
    return groups;
  }

  /** How far the sunshine at a position of the grid lies above the mean of a period. */
  double lead(int at, int period) {
    return sun[at] - means[period];
  }

  /** The plant's capture price if each hour's price were its {@link #lead}. */
  double contrast() {
    return contrast;
  }

  /** The value of one MW that must pass from a period's other hours to its midday hours. */
  double transfer(int period) {
    return transfers[period];
  }
}
