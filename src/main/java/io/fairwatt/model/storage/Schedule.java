package io.fairwatt.model.storage;

/** Grid-side MWh that one MW of battery takes and gives in each hour. */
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
}
