package io.fairwatt.model.storage;

import io.fairwatt.model.Labelled;

/** A way to run the battery. */
public enum Dispatch implements Labelled {
  OPTIMAL("hindsight: the best schedule, knowing every price"),
  FORECAST("no hindsight: each day is scheduled from earlier days alone"),
  WINDOWS("hindsight within the day: the best charge and discharge windows"),
  PUBLISHED("for comparison only: not a schedule that a battery can follow"),
  DA_RT("hindsight: buys day-ahead and sells at the real-time peak");

  private final String caveat;

  Dispatch(String caveat) {
    this.caveat = caveat;
  }

  /** What a reader must know before trusting the figure. */
  public String caveat() {
    return caveat;
  }
}
