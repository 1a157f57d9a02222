package io.fairwatt.model.offtake.ppa;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A strategy's scores. On each criterion the strategies share 100 points. */
public record Scorecard(
    Strategy strategy,
    double ease,
    double revenue,
    double annualRisk,
    double monthlyRisk,
    double buyer) {

  /** The measures that are scored; more is better in each. */
  public record Entry(
      Strategy strategy,
      double revenue,
      double annualCvar,
      double meanMonthlyCvar,
      double meanMonthlyNoRegret) {
    /** The value of the stochastic solution: expected revenue over the point-forecast terms. */
    public double valueOver(Entry baseline) {
      return revenue - baseline.revenue;
    }

    /** The {@link #valueOver value of the stochastic solution}, plus the gain in annual CVaR. */
    public double riskAdjustedValueOver(Entry baseline) {
      return valueOver(baseline) + annualCvar - baseline.annualCvar;
    }
  }

  public static List<Scorecard> of(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                new Scorecard(
                    entry.strategy,
                    points(entry, entries, e -> e.strategy.ease()),
                    points(entry, entries, Entry::revenue),
                    points(entry, entries, Entry::annualCvar),
                    points(entry, entries, Entry::meanMonthlyCvar),
                    points(entry, entries, Entry::meanMonthlyNoRegret)))
        .toList();
  }

  public double total(double easeWeight) {
    return easeWeight * ease + (1 - easeWeight) * (revenue + annualRisk + monthlyRisk + buyer);
  }

  /**
   * An entry's share of 100 points. Where some values are negative they count from the lowest, so
   * that the worst is not rewarded.
   */
  private static double points(Entry entry, List<Entry> all, ToDoubleFunction<Entry> measure) {
    double origin = Math.min(0, all.stream().mapToDouble(measure).min().orElseThrow());
    double sum = all.stream().mapToDouble(other -> measure.applyAsDouble(other) - origin).sum();
    return sum == 0 ? 100.0 / all.size() : 100 * (measure.applyAsDouble(entry) - origin) / sum;
  }
}
