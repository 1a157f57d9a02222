package io.fairwatt.model.option.power;

import java.io.Serializable;
import java.util.List;

/** The expected value of a factor: a sum of periodic parts, each growing towards the end state. */
public record Trend(List<TrendTerm> parts) implements Serializable {

  /**
   * One source, such as wind or solar.
   *
   * @param season multiplies the cycle, as the seasons do the daily course of solar output
   * @param endScale the part's size in the end state, relative to today
   */
  public record TrendTerm(Cycle cycle, Cycle season, double endScale) implements Serializable {
    double scale(double progress) {
      return 1 + progress * (endScale - 1);
    }
  }

  /**
   * The trend in an hour.
   *
   * @param progress from 0 today to 1 in the end state
   */
  public double at(double hour, double progress) {
    double sum = 0;
    for (TrendTerm part : parts) {
      sum += part.scale(progress) * part.cycle().at(hour) * part.season().at(hour);
    }
    return Math.max(0, sum);
  }

  /** The trend without its waves. */
  public double level(double progress) {
    double sum = 0;
    for (TrendTerm part : parts) {
      sum += part.scale(progress) * part.cycle().mean() * part.season().mean();
    }
    return sum;
  }
}
