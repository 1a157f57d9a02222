package io.fairwatt.model.book;

import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The level's volatility and reversion that a history of curves implies. Under {@link LevelRisk} a
 * forward for delivery in t years moves with the volatility times exp(-reversion t).
 */
public record LevelFit(
    @Meaning("The fitted yearly volatility.") double volatility,
    @Meaning("The fitted speed of reversion, per year.") double reversion)
    implements Serializable {
  private static final double MOST_REVERSION = 10;

  /**
   * The moves of forwards that were about equally far from delivery.
   *
   * @param squaredMoves the sum of the squared changes in their logarithms
   * @param years the time that those changes took, summed; a weekend thus counts for as long as it
   *     is
   */
  public record Moves(double yearsToDelivery, double squaredMoves, double years) {
    double volatility() {
      return Math.sqrt(squaredMoves / years);
    }
  }

  /**
   * Fits by least squares on the volatilities, weighted by time. Empty with fewer than three
   * distances to delivery, which cannot show a reversion.
   */
  public static Optional<LevelFit> of(List<Moves> moves) {
    if (moves.stream().map(Moves::yearsToDelivery).distinct().count() < 3) {
      return Optional.empty();
    }
    double reversion =
        new BrentOptimizer(1e-9, 1e-9)
            .optimize(
                new MaxEval(500),
                GoalType.MAXIMIZE,
                new SearchInterval(0, MOST_REVERSION, 0.3),
                new UnivariateObjectiveFunction(
                    rate -> overlap(moves, rate) * overlap(moves, rate) / norm(moves, rate)))
            .getPoint();
    return Optional.of(new LevelFit(overlap(moves, reversion) / norm(moves, reversion), reversion));
  }

  private static double overlap(List<Moves> moves, double reversion) {
    return moves.stream()
        .mapToDouble(
            move ->
                move.years * move.volatility() * StrictMath.exp(-reversion * move.yearsToDelivery))
        .sum();
  }

  private static double norm(List<Moves> moves, double reversion) {
    return moves.stream()
        .mapToDouble(move -> move.years * StrictMath.exp(-2 * reversion * move.yearsToDelivery))
        .sum();
  }
}
