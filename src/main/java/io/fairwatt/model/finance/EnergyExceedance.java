package io.fairwatt.model.finance;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Vectors;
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
 * @param mwh in a year, within any grid limit and before the plant stops for a price
 * @param shareOfMean that output over the mean of the same years
 * @param change in the mean sales, if every year had that share of its mean output
 */
public record EnergyExceedance(
    int years, int percent, double mwh, double shareOfMean, Sales change) {
  private static final int LONG_YEARS = 10;
  private static final int[] PERCENTS = {50, 90, 99};

  /** P50, P90 and P99 of the first year, and of the first ten or as many as the plant has. */
  public static List<EnergyExceedance> of(PlantSales plant, int simulations) {
    double[][] byYear = plant.mwh(Math.min(LONG_YEARS, plant.years()), simulations);
    Sample first = average(byYear, 1);
    Sales perShare = plant.perShareOfOutput(first.quantile(0.01) / first.mean(), simulations);
    List<EnergyExceedance> levels = new ArrayList<>();
    for (int years : IntStream.of(1, byYear.length).distinct().toArray()) {
      Sample sample = average(byYear, years);
      for (int percent : PERCENTS) {
        double mwh = sample.quantile((100 - percent) / 100.0);
        double share = mwh / sample.mean();
        levels.add(new EnergyExceedance(years, percent, mwh, share, perShare.times(share - 1)));
      }
    }
    return levels;
  }

  private static Sample average(double[][] byYear, int years) {
    double[] average = new double[byYear[0].length];
    Arrays.stream(byYear, 0, years).forEach(year -> Vectors.add(average, 1.0 / years, year));
    return Sample.of(average);
  }
}
