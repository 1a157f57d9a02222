package io.fairwatt.model.market;

import io.fairwatt.model.Labelled;

/** The two blocks of hours in which forwards trade. */
public enum Period implements Labelled {
  PEAK,
  OFFPEAK;

  /** Twelve calendar months of two periods each. */
  public static final int BUCKETS = 24;

  public static Period of(boolean peak) {
    return peak ? PEAK : OFFPEAK;
  }

  /** The index of this period of a calendar month (1 to 12) among the seasonal buckets. */
  public int bucket(int month) {
    return 2 * (month - 1) + ordinal();
  }
}
