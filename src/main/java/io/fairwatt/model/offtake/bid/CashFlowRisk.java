package io.fairwatt.model.offtake.bid;

import io.fairwatt.model.risk.Sample;
import java.util.Arrays;

/**
 * How a series of hourly revenues turned out, in $ and $².
 *
 * @param semivariance the part of the variance that comes from hours below the mean
 * @param p05 the fifth percentile
 * @param tailMean the mean of the worst 5% of hours
 */
public record CashFlowRisk(
    double total, double variance, double semivariance, double p05, double tailMean, double worst) {

  public static CashFlowRisk of(double[] revenues) {
    Sample sample = Sample.of(revenues);
    double mean = sample.mean();
    double below = Arrays.stream(revenues).map(r -> Math.pow(Math.min(r - mean, 0), 2)).sum();
    return new CashFlowRisk(
        mean * revenues.length,
        Math.pow(sample.standardDeviation(), 2),
        below / (revenues.length - 1),
        sample.quantile(0.05),
        sample.cvar(0.95),
        sample.quantile(0));
  }
}
