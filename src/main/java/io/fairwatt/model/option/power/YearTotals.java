package io.fairwatt.model.option.power;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Sums over the steps of one simulated year, on any number of paths. The energy that a consumer at
 * the farm could take is binned by price, so that one simulation values every efficiency, hydrogen
 * price and date of investment on the same random numbers.
 *
 * @param hours the hours simulated, over all paths
 * @param priceHours the integral of the price
 * @param reliefHours the integral of the merit-order effect
 * @param intakeMwh the energy within the consumer's capacity, by price bin
 * @param intakeCost what that energy would have sold for, by price bin
 */
public record YearTotals(
    int year,
    double hours,
    double priceHours,
    double reliefHours,
    double productionMwh,
    double revenue,
    double[] intakeMwh,
    double[] intakeCost)
    implements Serializable {
  /** Bins are equally wide in the square root of the price, and so finest where most hours are. */
  static final int BINS = 1024;

  static int bin(double price, double priceCap) {
    return Math.min(BINS - 1, (int) (Math.sqrt(price / priceCap) * BINS));
  }

  public YearTotals plus(YearTotals other) {
    return new YearTotals(
        year,
        hours + other.hours,
        priceHours + other.priceHours,
        reliefHours + other.reliefHours,
        productionMwh + other.productionMwh,
        revenue + other.revenue,
        sum(intakeMwh, other.intakeMwh),
        sum(intakeCost, other.intakeCost));
  }

  public double meanPrice() {
    return priceHours / hours;
  }

  /** The price weighted by the farm's output. */
  public double capturePrice() {
    return revenue / productionMwh;
  }

  /** How much higher the mean price would be without renewable supply, on the same merit order. */
  public double meritOrderEffect() {
    return reliefHours / hours;
  }

  public double paths() {
    return hours / PowerMarket.HOURS_PER_YEAR;
  }

  private static double[] sum(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(i -> first[i] + second[i]).toArray();
  }
}
