package io.fairwatt.model.storage;

import java.util.stream.IntStream;

/**
 * A plant behind the same grid connection as the battery. The plant curtails at negative prices and
 * above the limit, with the battery or without.
 *
 * @param outputMwh what the plant could generate in each hour
 * @param limitMw of export, and with grid charging of import too
 */
public record Connection(double[] outputMwh, double limitMw, boolean gridCharging) {

  /** The least export: zero, or negative where the site may import. */
  double leastExportMwh() {
    return gridCharging ? -limitMw : 0;
  }

  /** The site's export in an hour. The battery's energy is positive when it discharges. */
  double exportMwh(int hour, double price, double batteryMwh) {
    return price >= 0
        ? Math.min(outputMwh[hour] + batteryMwh, limitMw)
        : Math.max(batteryMwh, leastExportMwh());
  }

  /** How much the battery adds to the site's export in an hour. */
  double addedMwh(int hour, double price, double batteryMwh) {
    return exportMwh(hour, price, batteryMwh) - exportMwh(hour, price, 0);
  }

  /** The energy that the plant curtails without the battery, over the hours with a price. */
  public double curtailedMwh(double[] prices) {
    return priced(prices)
        .mapToDouble(hour -> outputMwh[hour] - exportMwh(hour, prices[hour], 0))
        .sum();
  }

  /** How much of its curtailed output the plant generates after all, under a schedule. */
  public double rescuedMwh(double[] prices, Schedule schedule) {
    return priced(prices)
        .mapToDouble(
            hour -> {
              double batteryMwh = schedule.dischargeMwh(hour) - schedule.chargeMwh(hour);
              return addedMwh(hour, prices[hour], batteryMwh) - batteryMwh;
            })
        .sum();
  }

  private static IntStream priced(double[] prices) {
    return IntStream.range(0, prices.length).filter(hour -> !Double.isNaN(prices[hour]));
  }
}
