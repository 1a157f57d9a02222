package io.fairwatt.model.option;

import java.io.Serializable;

/** A figure that moves in a straight line from today's value to an end value, and then stays. */
public record LinearRamp(double today, double end, double years) implements Serializable {
  public double at(double time) {
    return today + (end - today) * Math.min(1, time / years);
  }

  LinearRamp times(double multiple) {
    return new LinearRamp(today * multiple, end * multiple, years);
  }
}
