package io.fairwatt.model.risk;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/**
 * Computes CVaR: the mean of the lowest {@code 1 - beta} of outcomes, in their own unit and sign,
 * so that for revenue higher is safer. The outcome on the edge counts fractionally, which makes it
 * the Rockafellar-Uryasev CVaR of the loss, negated.
 *
 * <p>It uses selection in place of sorting, for inner loops. An instance reuses its buffers and is
 * not thread-safe.
 */
public final class Tail {
  private static final KthSelector SELECTOR = new KthSelector();
  private static final int PILOT = 48;
  private final double[] buffer;

  private final int[] members;

  public Tail(int size) {
    buffer = new double[size];
    members = new int[size];
  }

  /** The outcome that has {@code rank} others below it. */
  public double orderStatistic(double[] outcomes, int rank) {
    if (outcomes.length >= 4 * PILOT && 4 * rank < outcomes.length) {
      // A small pilot sample gives a likely ceiling for a low rank, so most outcomes can be dropped
      // before selecting.
      double[] pilot = new double[PILOT];
      Arrays.setAll(pilot, i -> outcomes[i * (outcomes.length / PILOT)]);
      double ceiling =
          SELECTOR.select(pilot, null, (int) (1.25 * rank * PILOT / buffer.length) + 3);
      int kept = 0;
      for (double outcome : outcomes) {
        buffer[kept] = outcome;
        kept += atMost(outcome, ceiling);
      }
      if (kept > rank) {
        return SELECTOR.select(Arrays.copyOf(buffer, kept), null, rank);
      }
    }
    System.arraycopy(outcomes, 0, buffer, 0, buffer.length);
    return SELECTOR.select(buffer, null, rank);
  }

  /** The best outcome that is still in the worst {@code 1 - beta}. */
  public double edge(double[] outcomes, double beta) {
    return orderStatistic(outcomes, edgeRank(beta));
  }

  int edgeRank(double beta) {
    return Math.min((int) tailSize(beta), buffer.length - 1);
  }

  /**
   * The mean of {@code measure} over the scenarios with the worst outcomes. Scenarios tied on the
   * {@link #edge} share what weight is left.
   */
  public double mean(double[] measure, double[] outcomes, double edge, double beta) {
    // Listing the tail first keeps the long loop free of branches that cannot be predicted.
    int listed = 0;
    for (int i = 0; i < outcomes.length; i++) {
      members[listed] = i;
      listed += atMost(outcomes[i], edge);
    }
    double below = 0;
    double tied = 0;
    int belowCount = 0;
    int tiedCount = 0;
    for (int member = 0; member < listed; member++) {
      int i = members[member];
      if (outcomes[i] < edge) {
        below += measure[i];
        belowCount++;
      } else {
        tied += measure[i];
        tiedCount++;
      }
    }
    return (below + (tailSize(beta) - belowCount) * tied / tiedCount) / tailSize(beta);
  }

  public double cvar(double[] outcomes, double beta) {
    return mean(outcomes, outcomes, edge(outcomes, beta), beta);
  }

  /**
   * 1 if the value is at most the bound, and else 0. It reads the sign bit, because a comparison
   * would compile to a branch.
   */
  private static int atMost(double value, double bound) {
    return (int) (~Double.doubleToRawLongBits(bound - value + 0.0) >>> 63);
  }

  double tailSize(double beta) {
    return (1 - beta) * buffer.length;
  }
}
