package io.fairwatt.model.option.power;

import io.fairwatt.model.BadInputException;
import io.fairwatt.model.risk.Statistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A factor fitted to an hourly series: the trend by least squares, the reversion from each
 * departure's regression on the one before, and the deviation from their spread.
 *
 * @param shocks what the reversion leaves unexplained in each hour; NaN where an hour is missing
 */
public record FactorFit(Factor factor, double[] shocks) {
  private static final int MIN_HOURS = 14 * 24;

  /**
   * Fits one series.
   *
   * @param values one for each hour from 1 January, 00:00 UTC, with NaN for a missing one
   * @param template gives the dynamics and the growth to the end state
   * @param periodsHours the waves of the trend
   */
  public static FactorFit of(
      String name, double[] values, Factor template, List<Double> periodsHours) {
    int hours = Statistics.present(values).length;
    double longest = periodsHours.stream().mapToDouble(period -> period).max().orElse(0);
    if (hours < Math.max(MIN_HOURS, 0.9 * longest)) {
      throw BadInputException.of(
          "%s has %d hours, too few to fit: it needs two weeks, and nine tenths of the longest period (%.0f hours).",
          name, hours, longest);
    }
    Trend trend =
        new Trend(
            List.of(
                new Trend.TrendTerm(
                    cycle(values, periodsHours),
                    Cycle.ONE,
                    template.trend().level(1) / template.trend().level(0))));
    boolean proportional = template.dynamics() == Dynamics.INVERSE_GAMMA;
    double[] departures = new double[values.length];
    for (int hour = 0; hour < values.length; hour++) {
      double expected = trend.at(hour, 0);
      double unit = proportional ? expected : trend.level(0);
      if (!Double.isNaN(values[hour]) && unit <= 0.01 * Math.abs(trend.level(0))) {
        throw BadInputException.of(
            "The trend of %s comes to zero, which inverse gamma dynamics cannot follow and no mean may do. Try dynamics = hull-white.",
            name);
      }
      departures[hour] = (values[hour] - expected) / unit;
    }
    double persistence = persistence(departures);
    if (!(persistence > 0 && persistence < 1)) {
      throw BadInputException.of(
          "%s does not revert to a trend: one hour's departure carries over to the next by a factor of %.3f, which must lie between 0 and 1.",
          name, persistence);
    }
    double[] shocks = new double[values.length];
    shocks[0] = Double.NaN;
    for (int hour = 1; hour < values.length; hour++) {
      // The floor keeps a calm hour from turning a small change into a huge relative one.
      double size = proportional ? Math.max(0.1, 1 + departures[hour - 1]) : 1;
      shocks[hour] = (departures[hour] - persistence * departures[hour - 1]) / size;
    }
    return new FactorFit(
        new Factor(
            template.dynamics(),
            trend,
            -1 / Math.log(persistence),
            Statistics.standardDeviation(departures)),
        shocks);
  }

  public double correlation(FactorFit other) {
    return Statistics.correlation(shocks, other.shocks);
  }

  private static double persistence(double[] departures) {
    double products = 0;
    double squares = 0;
    for (int hour = 1; hour < departures.length; hour++) {
      if (!Double.isNaN(departures[hour] + departures[hour - 1])) {
        products += departures[hour] * departures[hour - 1];
        squares += departures[hour - 1] * departures[hour - 1];
      }
    }
    return products / squares;
  }

  private static Cycle cycle(double[] values, List<Double> periods) {
    double[] terms = new double[1 + 2 * periods.size()];
    double[][] normal = new double[terms.length][terms.length];
    double[] moments = new double[terms.length];
    terms[0] = 1;
    for (int hour = 0; hour < values.length; hour++) {
      if (!Double.isNaN(values[hour])) {
        for (int wave = 0; wave < periods.size(); wave++) {
          terms[1 + 2 * wave] = Math.cos(2 * Math.PI * hour / periods.get(wave));
          terms[2 + 2 * wave] = Math.sin(2 * Math.PI * hour / periods.get(wave));
        }
        for (int i = 0; i < terms.length; i++) {
          moments[i] += terms[i] * values[hour];
          for (int j = 0; j < terms.length; j++) {
            normal[i][j] += terms[i] * terms[j];
          }
        }
      }
    }
    double[] fit =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(normal))
            .getSolver()
            .solve(MatrixUtils.createRealVector(moments))
            .toArray();
    return new Cycle(
        fit[0],
        IntStream.range(0, periods.size())
            .mapToObj(
                wave -> new Cycle.Wave(periods.get(wave), fit[1 + 2 * wave], fit[2 + 2 * wave]))
            .toList());
  }
}
