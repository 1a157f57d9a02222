package io.fairwatt.model.storage;

import io.fairwatt.model.risk.Vectors;

/** Grid-side MWh that one MW of battery takes and gives in each hour, or each shorter interval. */
public final class Schedule {
  final double[] chargeMwh;
  final double[] dischargeMwh;

  Schedule(int hours) {
    chargeMwh = new double[hours];
    dischargeMwh = new double[hours];
  }

  public double chargeMwh(int hour) {
    return chargeMwh[hour];
  }

  public double dischargeMwh(int hour) {
    return dischargeMwh[hour];
  }

  /** The change in stored energy over an hour, after losses. */
  public double storedChangeMwh(int hour, Battery battery) {
    double efficiency = battery.oneWayEfficiency();
    return chargeMwh[hour] * efficiency - dischargeMwh[hour] / efficiency;
  }

  /** $ earned in an hour, net of wear. An idle hour earns zero even when it has no price. */
  public double margin(int hour, double buyPrice, double sellPrice, Battery battery) {
    double sales =
        dischargeMwh[hour] == 0 ? 0 : dischargeMwh[hour] * (sellPrice - battery.wearCostPerMwh());
    return chargeMwh[hour] == 0 ? sales : sales - chargeMwh[hour] * buyPrice;
  }

  public int intervals() {
    return chargeMwh.length;
  }

  /** The energy in store at the end of each interval. */
  public double[] storedMwh(Battery battery) {
    double[] stored = new double[intervals()];
    for (int i = 0; i < stored.length; i++) {
      // Clamps rounding error only.
      stored[i] =
          Math.max(
              0,
              Math.min(
                  battery.usableMwh(), (i == 0 ? 0 : stored[i - 1]) + storedChangeMwh(i, battery)));
    }
    return stored;
  }

  /**
   * The same stored energy at all times, but never with a charge and a discharge in one interval.
   * It forgoes being paid for losses at negative prices.
   */
  public Schedule oneWay(Battery battery) {
    Schedule netted = new Schedule(intervals());
    for (int i = 0; i < intervals(); i++) {
      netted.chargeMwh[i] = chargeMwh[i];
      netted.dischargeMwh[i] = dischargeMwh[i];
      if (chargeMwh[i] > 0 && dischargeMwh[i] > 0) {
        netted.store(i, storedChangeMwh(i, battery), battery.oneWayEfficiency());
      }
    }
    return netted;
  }

  /**
   * Sets an interval to the charge alone, or the discharge alone, that moves the store by so much.
   */
  void store(int interval, double changeMwh, double efficiency) {
    chargeMwh[interval] =
        changeMwh > Lots.TOLERANCE_MWH ? Math.min(1, changeMwh * (1 / efficiency)) : 0;
    dischargeMwh[interval] =
        changeMwh < -Lots.TOLERANCE_MWH ? Math.min(1, -changeMwh * efficiency) : 0;
  }

  /** Scales the schedule in place. */
  Schedule times(double factor) {
    for (int i = 0; factor != 1 && i < intervals(); i++) {
      chargeMwh[i] *= factor;
      dischargeMwh[i] *= factor;
    }
    return this;
  }

  /**
   * Blends this schedule with another, in place. Every limit is convex, so the blend respects any
   * that both do.
   */
  Schedule towards(Schedule other, double share) {
    times(1 - share);
    Vectors.add(chargeMwh, share, other.chargeMwh);
    Vectors.add(dischargeMwh, share, other.dischargeMwh);
    return this;
  }
}
