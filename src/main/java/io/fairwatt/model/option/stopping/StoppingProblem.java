package io.fairwatt.model.option.stopping;

import io.fairwatt.model.Discount;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An optimal stopping problem: when to take a payoff. Without a flow, it need never be taken. With
 * one, it must be taken by the horizon, so it may be a cost.
 *
 * @param state coordinates with independent noise
 * @param flow what waiting pays, as a yearly rate; null for nothing
 * @param horizonYears the last chance; infinite for a perpetual problem, in which nothing depends
 *     on time
 */
public record StoppingProblem(
    List<? extends Coordinate> state,
    Payoff payoff,
    @Nullable Payoff flow,
    Discount discount,
    double horizonYears) {
  public StoppingProblem(
      List<? extends Coordinate> state, Payoff payoff, Discount discount, double horizonYears) {
    this(state, payoff, null, discount, horizonYears);
  }

  public double[] start() {
    return state.stream().mapToDouble(Coordinate::start).toArray();
  }

  public double stopNowValue() {
    return payoff.at(0).applyAsDouble(start());
  }

  /** What never stopping is worth at the horizon. Stopping for no more than this is never right. */
  double neverStopValue() {
    return flow == null ? 0 : Double.NEGATIVE_INFINITY;
  }

  /** Whether every coordinate has exact steps and coefficients that do not change with time. */
  boolean isGaussian() {
    return state.stream().allMatch(Diffusion.class::isInstance);
  }

  /** The payoff on each of the equally spaced dates from now to the horizon. */
  List<ToDoubleFunction<double[]>> payoffs(int steps) {
    return onDates(payoff, steps);
  }

  List<ToDoubleFunction<double[]>> flows(int steps) {
    return onDates(flow == null ? years -> point -> 0 : flow, steps);
  }

  private List<ToDoubleFunction<double[]>> onDates(Payoff amount, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> amount.at(horizonYears * step / steps))
        .toList();
  }
}
