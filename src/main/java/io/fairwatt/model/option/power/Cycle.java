package io.fairwatt.model.option.power;

import java.io.Serializable;
import java.util.List;

/** A constant plus waves. Time is in hours from 1 January, 00:00 UTC, of the first year. */
public record Cycle(double mean, List<Wave> waves) implements Serializable {
  public static final Cycle ONE = new Cycle(1, List.of());

  /** {@code cos} times the cosine of the phase, plus {@code sin} times its sine. */
  public record Wave(double periodHours, double cos, double sin) implements Serializable {
    /** The same wave, starting this many hours later. */
    public Wave delayed(double hours) {
      double phase = 2 * Math.PI * hours / periodHours;
      return new Wave(
          periodHours,
          cos * Math.cos(phase) - sin * Math.sin(phase),
          cos * Math.sin(phase) + sin * Math.cos(phase));
    }
  }

  public double at(double hour) {
    double sum = mean;
    for (Wave wave : waves) {
      double phase = 2 * Math.PI * hour / wave.periodHours();
      sum += wave.cos() * Math.cos(phase) + wave.sin() * Math.sin(phase);
    }
    return sum;
  }
}
