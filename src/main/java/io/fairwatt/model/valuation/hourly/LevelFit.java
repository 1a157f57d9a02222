package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.Meaning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * The level risk that a history of curves implies, as one factor alone and as a lasting and a
 * fading one. A factor moves a forward for delivery in t years with its volatility times
 * exp(-reversion t).
 */
public record LevelFit(
    @Meaning("The yearly volatility of one factor alone.") double volatility,
    @Meaning("The single factor's speed of reversion, per year.") double reversion,
    @Meaning("The yearly volatility of the lasting one of two factors.") double lastingVolatility,
    @Meaning("The yearly volatility of the fading one.") double fadingVolatility,
    @Meaning("The fading factor's speed of reversion, per year.") double fadingReversion)
    implements Serializable {
  /** A few years of curves cannot tell so slow a reversion from none, so it is not fitted. */
  private static final double LASTING_REVERSION = 0.05;

  /** Curves that end sooner cannot tell the two factors apart. */
  private static final double SHORT_CURVE_YEARS = 2;

  /** Stands in for the far forwards of such curves: calm markets move them by 17%. */
  private static final Moves FAR_FORWARD = new Moves(5, 0.17 * 0.17, 1);

  private static final double MAX_REVERSION = 10;

  /**
   * The moves of forwards that were about equally far from delivery.
   *
   * @param squaredMoves the sum of the squared changes in their logarithms
   * @param years the time that those changes took, summed; a weekend thus counts for as long as it
   *     is
   */
  public record Moves(double yearsToDelivery, double squaredMoves, double years)
      implements Serializable {
    double volatility() {
      return Math.sqrt(squaredMoves / years);
    }
  }

  /**
   * Fits the single factor by least squares on the volatilities, weighted by time. Empty with fewer
   * than three distances to delivery, which cannot show a reversion.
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
                new SearchInterval(0, MAX_REVERSION, 0.3),
                new UnivariateObjectiveFunction(
                    rate -> overlap(moves, rate) * overlap(moves, rate) / norm(moves, rate)))
            .getPoint();
    double[] two = twoFactors(moves);
    return Optional.of(
        new LevelFit(
            overlap(moves, reversion) / norm(moves, reversion), reversion, two[0], two[1], two[2]));
  }

  /** A risk with these two factors. Whole percents keep it from changing with every curve. */
  public LevelRisk appliedTo(LevelRisk assumed) {
    return assumed.with(
        new LevelRisk.LevelFactor(percents(lastingVolatility), LASTING_REVERSION),
        new LevelRisk.LevelFactor(percents(fadingVolatility), percents(fadingReversion)));
  }

  private static double percents(double value) {
    return Math.rint(100 * value) / 100;
  }

  /** The most likely two volatilities and fading reversion, for normally distributed moves. */
  private static double[] twoFactors(List<Moves> moves) {
    List<Moves> all = new ArrayList<>(moves);
    if (moves.stream().allMatch(move -> move.yearsToDelivery < SHORT_CURVE_YEARS)) {
      all.add(FAR_FORWARD);
    }
    // A simplex also ends where the likelihood is flat, as it is for curves that never move.
    return bounded(
        new SimplexOptimizer(new SimpleValueChecker(1e-13, 1e-13, 2000))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {0.2, 0.6, 0.6}),
                new NelderMeadSimplex(3, 0.1),
                new ObjectiveFunction(point -> misfit(all, bounded(point))))
            .getPoint());
  }

  /** The nearest volatilities and reversion that the settings allow. */
  private static double[] bounded(double[] point) {
    return new double[] {
      Math.min(5, Math.abs(point[0])),
      Math.min(5, Math.abs(point[1])),
      Math.max(2 * LASTING_REVERSION, Math.min(MAX_REVERSION, point[2]))
    };
  }

  /** Twice the negative logarithm of the likelihood, but for a constant. */
  private static double misfit(List<Moves> moves, double[] point) {
    LevelRisk.LevelFactor lasting = new LevelRisk.LevelFactor(point[0], LASTING_REVERSION);
    LevelRisk.LevelFactor fading = new LevelRisk.LevelFactor(point[1], point[2]);
    double sum = 0;
    for (Moves move : moves) {
      // The floor keeps the logarithm finite for curves that never move.
      double variance =
          1e-6
              + lasting.forwardVariance(move.yearsToDelivery)
              + fading.forwardVariance(move.yearsToDelivery);
      sum += move.years * StrictMath.log(variance) + move.squaredMoves / variance;
    }
    return sum;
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
