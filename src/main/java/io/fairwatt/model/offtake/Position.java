package io.fairwatt.model.offtake;

import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Tail;

/**
 * Revenue that is linear in one decision, such as a bid or a hedge ratio.
 *
 * @param base each scenario's revenue at size zero
 * @param perUnit what one unit of the position adds in each scenario
 */
public record Position(double[] base, double[] perUnit) {
  private static final double ROUNDING = 1e-14;

  public double[] revenue(double size) {
    double[] revenue = new double[base.length];
    for (int i = 0; i < revenue.length; i++) {
      revenue[i] = base[i] + size * perUnit[i];
    }
    return revenue;
  }

  /**
   * The size in [0, limit] with the lowest objective, exact to rounding.
   *
   * <p>The objective is convex and piecewise linear. Tangents from either side of the minimum meet
   * below it; where they meet is either the minimum or the source of a new tangent, and there are
   * finitely many tangents.
   */
  public double bestSize(double limit, RiskAppetite appetite) {
    if (limit <= 0) {
      return 0;
    }
    Tail tail = new Tail(base.length);
    double meanPerUnit = Statistics.mean(perUnit);
    Tangent left = tangent(0, appetite, meanPerUnit, tail);
    if (left.slope >= 0) {
      return 0;
    }
    Tangent right = tangent(limit, appetite, meanPerUnit, tail);
    if (right.slope < 0) {
      return limit;
    }
    while (true) {
      double size = left.size + (right.at(left.size) - left.value) / (left.slope - right.slope);
      if (!(size > left.size && size < right.size)) {
        return left.value <= right.value ? left.size : right.size;
      }
      Tangent next = tangent(size, appetite, meanPerUnit, tail);
      if (next.value - left.at(size) <= ROUNDING * Math.abs(next.value)) {
        return size;
      }
      if (next.slope < 0) {
        left = next;
      } else {
        right = next;
      }
    }
  }

  /**
   * The objective's tangent at a size. It omits the expected base revenue, which is the same at
   * every size.
   */
  private Tangent tangent(double size, RiskAppetite appetite, double meanPerUnit, Tail tail) {
    double[] revenue = revenue(size);
    double beta = appetite.beta();
    double edge = tail.edge(revenue, beta);
    return new Tangent(
        size,
        appetite.objective(tail.mean(revenue, revenue, edge, beta), size * meanPerUnit),
        appetite.objective(tail.mean(perUnit, revenue, edge, beta), meanPerUnit));
  }

  private record Tangent(double size, double value, double slope) {
    double at(double other) {
      return value + slope * (other - size);
    }
  }
}
