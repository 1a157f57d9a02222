package io.fairwatt.model.option;

import java.io.Serializable;

/** A figure that moves in a straight line from today's to an end value, and then stays. */
public record Glide(double today, double end, double years) implements Serializable {
  public double at(double time) {
    return today + (end - today) * Math.min(1, time / years);
  }

  Glide times(double multiple) {
    return new Glide(today * multiple, end * multiple, years);
  }
}
