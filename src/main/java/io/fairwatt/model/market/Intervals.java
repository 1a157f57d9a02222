package io.fairwatt.model.market;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a plant's meter and prices did within its past hours, where that is known.
 *
 * @param byHour for each quantity, the intervals by epoch hour
 */
public record Intervals(Map<Quantity, Map<Integer, double[]>> byHour) {
  public static final Intervals NONE = new Intervals(Map.of());

  /** Allows for the order in which intervals were added up, and for nothing else. */
  private static final double ROUNDING = 1e-9;

  /**
   * Keeps the intervals that add up to the plant's hours. So an hour that has been revised since
   * loses its intervals, whichever load or release revised it.
   *
   * @param runs where several fit an hour, the first counts
   */
  public static Intervals matching(Plant plant, List<IntervalRun> runs) {
    Map<Quantity, Map<Integer, double[]>> byHour = new EnumMap<>(Quantity.class);
    for (IntervalRun run : runs) {
      Map<Integer, double[]> hours =
          byHour.computeIfAbsent(run.series(), unused -> new HashMap<>());
      for (int i = 0; i < run.hours(); i++) {
        int hour = run.firstEpochHour() + i;
        double[] values = run.inHour(i);
        if (varies(values) && addUp(values, run.series(), valueOf(plant, run.series(), hour))) {
          hours.putIfAbsent(hour, values);
        }
      }
    }
    return new Intervals(byHour);
  }

  /**
   * An hour's equal intervals in order, or none where the hour's own value tells all that is known.
   * Generation is in MWh, and adds up to the hour's. Prices average to the hour's. Two quantities
   * may cut an hour differently.
   */
  public double[] of(Quantity quantity, int epochHour) {
    return byHour.getOrDefault(quantity, Map.of()).getOrDefault(epochHour, new double[0]);
  }

  private static boolean varies(double[] values) {
    return Arrays.stream(values).anyMatch(value -> value != values[0]);
  }

  private static boolean addUp(double[] values, Quantity series, double hourly) {
    double whole = Arrays.stream(values).sum() / (series == Quantity.GEN ? 1 : values.length);
    return Math.abs(whole - hourly) <= ROUNDING * Math.max(1, Math.abs(hourly));
  }

  private static double valueOf(Plant plant, Quantity series, int epochHour) {
    double own = valueIn(plant.history(), series, epochHour);
    return Double.isNaN(own) && series != Quantity.GEN
        ? valueIn(plant.hubHistory(), series, epochHour)
        : own;
  }

  private static double valueIn(History history, Quantity series, int epochHour) {
    int at = Arrays.binarySearch(history.epochHours(), epochHour);
    return at < 0 ? Double.NaN : history.series(series)[at];
  }
}
