package io.fairwatt.model.risk;

/** Equally likely outcomes, sorted once, and their quantiles. */
public final class Sample {
  private final double[] sorted;

  private Sample(double[] sorted) {
    this.sorted = sorted;
  }

  /** Copies the outcomes, of which there must be at least one and none NaN. */
  public static Sample of(double[] outcomes) {
    double[] sorted = RadixSort.sorted(outcomes);
    if (sorted.length == 0 || Double.isNaN(sorted[sorted.length - 1])) {
      throw new IllegalArgumentException("A sample needs outcomes, and none may be NaN");
    }
    return new Sample(sorted);
  }

  public int size() {
    return sorted.length;
  }

  /** Interpolates linearly between order statistics, as NumPy does by default. */
  public double quantile(double level) {
    double position = level * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  /** The mean of the lowest {@code 1 - confidence} of outcomes, as {@link Tail} defines it. */
  public double cvar(double confidence) {
    Tail tail = new Tail(sorted.length);
    return tail.mean(sorted, sorted, sorted[tail.edgeRank(confidence)], confidence);
  }

  public double mean() {
    return Statistics.mean(sorted);
  }

  public double standardDeviation() {
    return Statistics.standardDeviation(sorted);
  }
}
