package io.fairwatt.model.valuation.hourly;

/**
 * The groups of a month's hours whose prices move together: peak or off-peak, around midday or not.
 * A storm's hours are a group apart, which nothing moves.
 */
final class HourGroup {
  /** The groups are numbered from zero, and the storm's is not counted. */
  static final int COUNT = 4;

  static final byte STORM = COUNT;

  private HourGroup() {}

  static byte of(boolean peak, boolean midday) {
    return (byte) ((peak ? 0 : 2) + (midday ? 0 : 1));
  }

  /** The ordinal of a group's period. */
  static int period(int group) {
    return group / 2;
  }
}
