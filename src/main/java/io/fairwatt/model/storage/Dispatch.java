package io.fairwatt.model.storage;

import io.fairwatt.model.Labelled;

/** A way to run the battery. */
public enum Dispatch implements Labelled {
  OPTIMAL("Perfect foresight", "knows every price in advance"),
  FORECAST("Forecast", "schedules each day from earlier days alone"),
  WINDOWS("Daily blocks", "knows each day's prices, and charges and discharges in whole blocks"),
  PUBLISHED("Thesis rule", "is for comparison only, because no battery can follow it"),
  DA_RT(
      "Day-ahead to real time", "buys day-ahead and, with hindsight, sells at the real-time peak"),
  STACKED(
      "With reserves",
      "knows every price in advance, and also sells reserves that are never called");

  private final String title;
  private final String caveat;

  Dispatch(String title, String caveat) {
    this.title = title;
    this.caveat = caveat;
  }

  /** The hours in which the rule would trade if no price were missing. */
  public int tradableHours(Timeline timeline) {
    return needsWholeDays()
        ? timeline.wholeDayHours()
        : timeline.hours() - timeline.dayStart(firstDay());
  }

  /**
   * The first day that counts. The forecast rule has no history on day 0, which must not count as a
   * day without gain.
   */
  int firstDay() {
    return this == FORECAST ? 1 : 0;
  }

  boolean needsWholeDays() {
    return this != OPTIMAL && this != FORECAST && this != STACKED;
  }

  /** Its name for a reader. */
  public String title() {
    return title;
  }

  /** What a reader must know before trusting the figure. */
  public String caveat() {
    return caveat;
  }
}
