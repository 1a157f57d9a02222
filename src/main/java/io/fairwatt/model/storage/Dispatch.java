package io.fairwatt.model.storage;

import io.fairwatt.model.Labelled;

/** A way to run the battery. */
public enum Dispatch implements Labelled {
  OPTIMAL("knows every price in advance"),
  FORECAST("schedules each day from earlier days alone"),
  WINDOWS("knows each day's prices, and charges and discharges in whole blocks"),
  PUBLISHED("is for comparison only, because no battery can follow it"),
  DA_RT("buys day-ahead and, with hindsight, sells at the real-time peak");

  private final String caveat;

  Dispatch(String caveat) {
    this.caveat = caveat;
  }

  /** The hours in which the rule would trade if no price were missing. */
  public int tradableHours(Timeline timeline) {
    return needsWholeDays()
        ? timeline.wholeDayHours()
        : timeline.hours() - timeline.dayStart(firstDay());
  }

  /**
   * The forecast has nothing to go by on the first day, which must not count as a day of no gain.
   */
  int firstDay() {
    return this == FORECAST ? 1 : 0;
  }

  boolean needsWholeDays() {
    return this != OPTIMAL && this != FORECAST;
  }

  /** What a reader must know before trusting the figure. */
  public String caveat() {
    return caveat;
  }
}
