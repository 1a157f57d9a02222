package io.fairwatt.model.book;

import java.io.Serializable;

/**
 * What each side owes above a threshold, and so has to post.
 *
 * @param threshold the same for both sides; infinity where no collateral is agreed
 */
public record Collateral(double threshold) implements Serializable {
  public static final Collateral NONE = new Collateral(Double.POSITIVE_INFINITY);

  /** What we hold, where a counterparty's contracts are worth this to us. */
  public double held(double value) {
    return Math.max(0, value - threshold);
  }

  public double posted(double value) {
    return held(-value);
  }

  /** What we would lose if the counterparty failed, after what we hold. */
  public double exposure(double value) {
    return Math.max(0, Math.min(value, threshold));
  }
}
