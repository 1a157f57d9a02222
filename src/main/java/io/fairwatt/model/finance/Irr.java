package io.fairwatt.model.finance;

import io.fairwatt.model.Discount;
import io.fairwatt.model.Labelled;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The internal rate of return of yearly cash flows.
 *
 * @param rate NaN when there is none, and the highest when there are several
 */
public record Irr(double rate, IrrStatus status) {
  // Roots are bracketed on a grid in log(1 + rate), from -99% to about 100,000%.
  private static final double LOWEST = Math.log(0.01);
  private static final double STEP = 0.01;
  private static final int STEPS = 1150;

  /** How many rates give a present value of zero. */
  public enum IrrStatus implements Labelled {
    UNIQUE,
    SEVERAL,
    NONE
  }

  public static Irr of(double[] cash) {
    int roots = 0;
    double highest = Double.NaN;
    double below = Math.expm1(LOWEST);
    boolean wasPositive = new Discount(below).presentValue(cash) > 0;
    for (int step = 1; step <= STEPS; step++) {
      double above = Math.expm1(LOWEST + step * STEP);
      boolean positive = new Discount(above).presentValue(cash) > 0;
      if (positive != wasPositive) {
        roots++;
        highest =
            new BrentSolver(1e-13)
                .solve(200, rate -> new Discount(rate).presentValue(cash), below, above);
      }
      below = above;
      wasPositive = positive;
    }
    return new Irr(
        highest, roots == 0 ? IrrStatus.NONE : roots == 1 ? IrrStatus.UNIQUE : IrrStatus.SEVERAL);
  }
}
