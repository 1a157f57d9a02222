package io.fairwatt.model.finance;

import io.fairwatt.model.book.ContractedPlant;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plant's or a battery's sales in the hourly model's simulations, by year of the term and then by
 * simulation.
 *
 * @param revenue from the market and the contracts together
 * @param contracted the part of it whose price a contract fixes
 * @param firstMonths the revenue of each of the first twelve months
 */
public record SimulatedSales(
    double[][] revenue, double[][] contracted, double[][] credit, double[][] firstMonths) {
  /** How many simulations are drawn at a time, which bounds the memory. */
  private static final int CHUNK = 2000;

  /** Simulates a plant's sales. Its term must be whole years. */
  public static SimulatedSales of(ContractedPlant plant, int simulations) {
    HourlyScenarios scenarios = plant.scenarios();
    int years = scenarios.months().size() / 12;
    SimulatedSales sales = zeros(years, simulations);
    for (int first = 0; first < simulations; first += CHUNK) {
      List<MonthDraws> draws = scenarios.draws(first, Math.min(CHUNK, simulations - first));
      for (int index = 0; index < 12 * years; index++) {
        ContractedPlant.ContractedMonth sale = plant.month(index, draws.get(index));
        double credit =
            scenarios
                .credit()
                .perMwh(scenarios.plan().asset(), scenarios.plan().terms().month(index));
        for (int s = 0; s < sale.mwh().length; s++) {
          double revenue = sale.revenue()[s];
          sales.revenue[index / 12][first + s] += revenue;
          sales.contracted[index / 12][first + s] += sale.fixed()[s];
          sales.credit[index / 12][first + s] += credit * sale.mwh()[s];
          if (index < 12) {
            sales.firstMonths[index][first + s] = revenue;
          }
        }
      }
    }
    return sales;
  }

  private static SimulatedSales zeros(int years, int simulations) {
    return new SimulatedSales(
        new double[years][simulations],
        new double[years][simulations],
        new double[years][simulations],
        new double[12][simulations]);
  }

  /** A battery's sales. Its contracted share is paid its mean, as under a fair toll. */
  public static SimulatedSales ofBattery(Project battery, List<BatteryOutlook.Future> futures) {
    Project.Sculpting sculpting = battery.debt().sculpting();
    double share = sculpting == null ? 0 : sculpting.contractedShare();
    double[][] revenue = byPeriod(futures, BatteryOutlook.Future::revenue);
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

    return new SimulatedSales(
        revenue, contracted, new double[revenue.length][futures.size()], months);
  }

  /** The sum of two sales, simulation by simulation, for as long as either lasts. */
  public SimulatedSales plus(SimulatedSales other) {
    return new SimulatedSales(
        sum(revenue, other.revenue),
        sum(contracted, other.contracted),
        sum(credit, other.credit),
        sum(firstMonths, other.firstMonths));
  }

  private static double[][] sum(double[][] left, double[][] right) {
    double[][] sum = new double[Math.max(left.length, right.length)][left[0].length];
    for (double[][] part : List.of(left, right)) {
      for (int period = 0; period < part.length; period++) {
        Vectors.add(sum[period], 1, part[period]);
      }
    }
    return sum;
  }

  private static double[][] byPeriod(
      List<BatteryOutlook.Future> futures, Function<BatteryOutlook.Future, double[]> values) {
    return IntStream.range(0, values.apply(futures.get(0)).length)
        .mapToObj(
            period ->
                futures.stream().mapToDouble(future -> values.apply(future)[period]).toArray())
        .toArray(double[][]::new);
  }

  public int size() {
    return revenue[0].length;
  }

  public Sales simulation(int number) {
    return byYear(values -> values[number]);
  }

  /**
   * The sales with every year at its own quantile, as lenders take a one-year P50 or P99. No single
   * simulation need look like this.
   */
  public Sales quantile(double level) {
    return byYear(values -> Sample.of(values).quantile(level));
  }

  public Sales mean() {
    return byYear(Vectors::mean);
  }

  private Sales byYear(ToDoubleFunction<double[]> pick) {
    double[] fixed = Arrays.stream(contracted).mapToDouble(pick).toArray();
    return new Sales(
        fixed,
        Vectors.minus(Arrays.stream(revenue).mapToDouble(pick).toArray(), fixed),
        Arrays.stream(credit).mapToDouble(pick).toArray());
  }
}
