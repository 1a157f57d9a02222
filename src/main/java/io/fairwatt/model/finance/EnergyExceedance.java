package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.hourly.HourlyScenarios;
import io.fairwatt.model.valuation.hourly.MonthDraws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The output that a plant exceeds with some chance, as a yield study gives it to a lender.
 *
 * @param years over which the output is averaged; weather evens out over ten, and the error of a
 *     short history does not
 * @param percent the chance of more, so that 99 is the bad tail
 * @param mwh in a year, before any curtailment
 * @param shareOfMean that output over the mean of the same years
 */
public record EnergyExceedance(int years, int percent, double mwh, double shareOfMean) {
  private static final int LONG_YEARS = 10;
  private static final int[] PERCENTS = {50, 90, 99};

  /** How many simulations are drawn at a time, which bounds the memory. */
  private static final int CHUNK = 2000;

  /** P50, P90 and P99 of the first year, and of the first ten or as many as the term has. */
  public static List<EnergyExceedance> of(HourlyScenarios scenarios, int simulations) {
    int longest = Math.min(LONG_YEARS, scenarios.months().size() / 12);
    double[][] byYear = mwh(scenarios, longest, simulations, 1);
    List<EnergyExceedance> levels = new ArrayList<>();
    for (int years : IntStream.of(1, longest).distinct().toArray()) {
      double[] average = new double[simulations];
      Arrays.stream(byYear, 0, years).forEach(year -> Vectors.add(average, 1.0 / years, year));
      Sample sample = Sample.of(average);
      for (int percent : sample.mean() > 0 ? PERCENTS : new int[0]) {
        double mwh = sample.quantile(1 - percent / 100.0);
        levels.add(new EnergyExceedance(years, percent, mwh, mwh / sample.mean()));
      }
    }
    return levels;
  }

  /** By year and simulation, what the plant could generate with its weather scaled by a factor. */
  static double[][] mwh(HourlyScenarios scenarios, int years, int simulations, double weather) {
    double[][] mwh = new double[years][simulations];
    for (int first = 0; first < simulations; first += CHUNK) {
      List<MonthDraws> draws = scenarios.draws(first, Math.min(CHUNK, simulations - first));
      for (int index = 0; index < 12 * years; index++) {
        double[] month =
            scenarios.months().get(index).mwh(draws.get(index).withVolumeTimes(weather));
        for (int s = 0; s < month.length; s++) {
          mwh[index / 12][first + s] += month[s];
        }
      }
    }
    return mwh;
  }
}
