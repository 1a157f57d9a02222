package io.fairwatt.model.storage;

import java.util.stream.IntStream;

/**
 * A plant behind the same grid connection as the battery. With the battery or without, the plant
 * curtails above the limit, and at a price so negative that its credit does not make up for it.
 *
 * @param outputMwh what the plant could generate in each hour
 * @param credit in each hour, what the plant gets for a generated MWh on top of the price
 * @param limitMw of export, and with grid charging of import too
 */
public record Connection(
    double[] outputMwh, double[] credit, double limitMw, boolean gridCharging) {
  /** A plant without a credit. */
  public Connection(double[] outputMwh, double limitMw, boolean gridCharging) {
    this(outputMwh, new double[outputMwh.length], limitMw, gridCharging);
  }

  /** The least export: zero, or negative where the site may import. */
  double leastExportMwh() {
    return gridCharging ? -limitMw : 0;
  }

  /** Whether generating pays in an hour. */
  boolean runs(int hour, double price) {
    return price + credit[hour] >= 0;
  }

  /** The site's export in an hour. The battery's energy is positive when it discharges. */
  double exportMwh(int hour, double price, double batteryMwh) {
    return runs(hour, price)
        ? Math.min(outputMwh[hour] + batteryMwh, limitMw)
        : Math.max(batteryMwh, leastExportMwh());
  }

  /** What the site earns in an hour, with the credit. */
  double sales(int hour, double price, double batteryMwh) {
    double exportMwh = exportMwh(hour, price, batteryMwh);
    return price * exportMwh + credit[hour] * (exportMwh - batteryMwh);
  }

  /** How much the battery adds to the site's export in an hour. */
  double addedMwh(int hour, double price, double batteryMwh) {
    return exportMwh(hour, price, batteryMwh) - exportMwh(hour, price, 0);
  }

  /** The credit on what the plant generates in an hour only because of the battery. */
  public double addedCredit(int hour, double price, Schedule schedule) {
    return Double.isNaN(price) ? 0 : credit[hour] * rescuedMwh(hour, price, schedule);
  }

  /** The energy that the plant curtails without the battery, over the hours with a price. */
  public double curtailedMwh(double[] prices) {
    return priced(prices)
        .mapToDouble(hour -> outputMwh[hour] - exportMwh(hour, prices[hour], 0))
        .sum();
  }

  /** How much of its curtailed output the plant generates after all, under a schedule. */
  public double rescuedMwh(double[] prices, Schedule schedule) {
    return priced(prices).mapToDouble(hour -> rescuedMwh(hour, prices[hour], schedule)).sum();
  }

  private double rescuedMwh(int hour, double price, Schedule schedule) {
    double batteryMwh = schedule.dischargeMwh(hour) - schedule.chargeMwh(hour);
    return addedMwh(hour, price, batteryMwh) - batteryMwh;
  }

  private static IntStream priced(double[] prices) {
    return IntStream.range(0, prices.length).filter(hour -> !Double.isNaN(prices[hour]));
  }
}
