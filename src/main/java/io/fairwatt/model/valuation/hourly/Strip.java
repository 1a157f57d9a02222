package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Period;
import java.util.List;

/**
 * A volume on some days of a month, both ends included.
 *
 * @param mwByHour for each hour ending from 1 to 24; empty for the other kinds
 */
public record Strip(int firstDay, int lastDay, VolumeProfile kind, List<Double> mwByHour) {
  /** How much is delivered in an hour. */
  public enum VolumeProfile {
    /** All that the plant could generate. */
    OUTPUT,
    /** One MW in peak hours. */
    PEAK,
    /** One MW in the other hours. */
    OFFPEAK,
    BY_HOUR
  }

  public static Strip of(int firstDay, int lastDay, VolumeProfile kind) {
    return new Strip(firstDay, lastDay, kind, List.of());
  }

  /** One MW in a period's hours. */
  public static Strip of(int firstDay, int lastDay, Period period) {
    return of(
        firstDay, lastDay, period == Period.PEAK ? VolumeProfile.PEAK : VolumeProfile.OFFPEAK);
  }

  public boolean isFixed() {
    return kind != VolumeProfile.OUTPUT;
  }

  public boolean covers(int dayOfMonth) {
    return dayOfMonth >= firstDay && dayOfMonth <= lastDay;
  }

  /** The volume in one hour of a day that the strip covers. */
  public double mwh(int hourEnding, boolean peak, double outputMwh) {
    return switch (kind) {
      case OUTPUT -> outputMwh;
      case PEAK -> peak ? 1 : 0;
      case OFFPEAK -> peak ? 0 : 1;
      case BY_HOUR -> mwByHour.get(hourEnding - 1);
    };
  }

  /** The volume of a fixed strip in the month that these blocks make up. */
  public double fixedMwh(List<Block> blocks) {
    double sum = 0;
    for (Block block : blocks) {
      for (double mwh : on(block, new double[block.hours()])) {
        sum += mwh;
      }
    }
    return sum;
  }

  /** The volume in each hour of a block. */
  double[] on(Block block, double[] outputMwh) {
    double[] mwh = new double[block.hours()];
    for (int h = 0; h < mwh.length; h++) {
      mwh[h] =
          covers(block.dayOfMonth(h)) ? mwh(block.hourEnding(h), block.peak()[h], outputMwh[h]) : 0;
    }
    return mwh;
  }
}
