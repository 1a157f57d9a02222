package io.fairwatt.bench;

/** A bound that a figure must reach, or stay under. */
record Target(double bound, boolean isFloor) {
  static Target atLeast(double bound) {
    return new Target(bound, true);
  }

  static Target atMost(double bound) {
    return new Target(bound, false);
  }

  boolean isMetBy(double figure) {
    return isFloor ? figure >= bound : figure <= bound;
  }
}
