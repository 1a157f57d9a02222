package io.fairwatt.model.valuation.pricing;

import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.valuation.QuantileMethod;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The probabilities at which a run keeps each series' quantiles: every percentile, the wanted
 * levels, and a neighbour on both sides of each level for its standard error.
 */
public record Probabilities(double[] values, int simulations, double tailConfidence)
    implements Serializable {
  /** Spark's sketch is off by at most one rank in this many. */
  public static final int SKETCH_ACCURACY = 10_000;

  /** Up to this many simulations, one sort is quicker than the sketch, and exact. */
  private static final int SMALL_SAMPLE = 200_000;

  public static Probabilities of(List<Double> levels, int simulations, double tailConfidence) {
    DoubleStream percentiles = IntStream.rangeClosed(1, 99).mapToDouble(i -> i / 100.0);
    DoubleStream wanted =
        levels.stream()
            .flatMapToDouble(
                level ->
                    DoubleStream.of(level, below(level, simulations), above(level, simulations)));
    return new Probabilities(
        DoubleStream.concat(
                DoubleStream.concat(percentiles, wanted), DoubleStream.of(1 - tailConfidence))
            .sorted()
            .distinct()
            .toArray(),
        simulations,
        tailConfidence);
  }

  /**
   * Resolves AUTO: to the sketch, unless the sample is small or the sketch's error would exceed the
   * sampling error.
   */
  public static QuantileMethod choose(QuantileMethod wanted, List<Double> levels, int simulations) {
    boolean sketch =
        simulations > SMALL_SAMPLE
            && levels.stream()
                .allMatch(level -> 1.0 / SKETCH_ACCURACY <= rankError(level, simulations));
    return wanted != QuantileMethod.AUTO
        ? wanted
        : sketch ? QuantileMethod.APPROXIMATE : QuantileMethod.EXACT;
  }

  public Distribution summarise(double[] outcomes) {
    Sample sample = Sample.of(outcomes);
    return new Distribution(
        this,
        Arrays.stream(values).map(sample::quantile).toArray(),
        sample.mean(),
        sample.standardDeviation(),
        sample.cvar(tailConfidence),
        QuantileMethod.EXACT);
  }

  /** The standard error of the share of outcomes under the true quantile. */
  static double rankError(double level, int simulations) {
    return Math.sqrt(level * (1 - level) / simulations);
  }

  static double below(double level, int simulations) {
    return Math.max(0, level - width(level, simulations));
  }

  static double above(double level, int simulations) {
    return Math.min(1, level + width(level, simulations));
  }

  /**
   * The distance from a level to its neighbours. It shrinks with the cube root of the sample's
   * size, which balances noise against curvature.
   */
  private static double width(double level, int simulations) {
    return Math.sqrt(level * (1 - level)) / Math.cbrt(simulations);
  }
}
