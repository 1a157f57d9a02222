package io.fairwatt.model.option.stopping;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A solved stopping problem.
 *
 * @param values today's option value at each node
 * @param valueAtStart for each step, the value then if the state is still what it is today
 * @param stops for each step, the nodes at which to stop
 * @param residual the largest violation of the discrete inequality, in the payoff's unit
 * @param iterations the most rounds of policy iteration that a step took
 */
public record GridSolution(
    Mesh grid,
    double stepYears,
    double[] values,
    double[] valueAtStart,
    List<BitSet> stops,
    double residual,
    int iterations) {
  public double value() {
    return valueAtStart[0];
  }

  public int step(double years) {
    return (int) Math.min(stops.size() - 1, Math.round(years / stepYears));
  }

  public boolean stopsAt(double years, double[] state) {
    return stops.get(step(years)).get(grid.nearest(state));
  }

  /**
   * The nodes at which to stop at a time, without the outer sixths of the grid, which its edges
   * distort.
   */
  public IntStream innerStops(double years) {
    return stops.get(step(years)).stream()
        .filter(node -> node >= grid.size() / 6 && node < grid.size() - grid.size() / 6);
  }

  /** The first time at which this state calls for stopping, or NaN if it never does. */
  public double earliestStopYears(double[] state) {
    int node = grid.nearest(state);
    return IntStream.range(0, stops.size())
        .filter(step -> stops.get(step).get(node))
        .mapToDouble(step -> step * stepYears)
        .findFirst()
        .orElse(Double.NaN);
  }
}
