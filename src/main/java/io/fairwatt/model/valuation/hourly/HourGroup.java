package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Period;

/** The hours of a month whose prices move together: peak or off-peak, with high or low output. */
enum HourGroup {
  PEAK_HIGH,
  PEAK_LOW,
  OFFPEAK_HIGH,
  OFFPEAK_LOW;

  static final int COUNT = 4;

  static int index(boolean peak, boolean high) {
    return (peak ? 0 : 2) + (high ? 0 : 1);
  }

  Period period() {
    return Period.of(ordinal() < 2);
  }

  boolean high() {
    return ordinal() % 2 == 0;
  }
}
