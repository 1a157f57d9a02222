package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a battery's simulated futures into the sales of its accounts. */
public final class BatterySales {
  private BatterySales() {}

  /**
   * The battery's contracted share is paid its mean, as under a fair toll.
   *
   * @param certificates whether the plant's credit is revenue, and not a tax credit
   */
  public static SimulatedSales of(
      Project battery, List<BatteryOutlook.Future> futures, boolean certificates) {
    Project.Sculpting sculpting = battery.debt().sculpting();
    double share = sculpting == null ? 0 : sculpting.contractedShare();
    Function<BatteryOutlook.Future, double[]> taxCredit =
        future -> Vectors.times(certificates ? 0 : 1, future.credit());
    double[][] revenue =
        byPeriod(futures, future -> Vectors.minus(future.revenue(), taxCredit.apply(future)));
    double[][] months = byPeriod(futures, BatteryOutlook.Future::firstMonths);
    double[][] contracted =
        Stream.of(revenue)
            .map(year -> Vectors.filled(year.length, share * Statistics.mean(year)))
            .toArray(double[][]::new);
    for (double[][] periods : List.of(revenue, months)) {
      for (double[] period : periods) {
        double mean = Statistics.mean(period);
        Arrays.setAll(period, s -> share * mean + (1 - share) * period[s]);
      }
    }
    return new SimulatedSales(revenue, contracted, byPeriod(futures, taxCredit), months);
  }

  private static double[][] byPeriod(
      List<BatteryOutlook.Future> futures, Function<BatteryOutlook.Future, double[]> values) {
    List<double[]> bySimulation = futures.stream().map(values).toList();
    return IntStream.range(0, bySimulation.get(0).length)
        .mapToObj(period -> bySimulation.stream().mapToDouble(each -> each[period]).toArray())
        .toArray(double[][]::new);
  }
}
