package io.fairwatt.model.option.power;

import io.fairwatt.model.Labelled;

/** How a factor strays from its trend. */
public enum Dynamics implements Labelled {
  /** Gaussian noise, added to the trend. The factor is floored at zero where it is used. */
  HULL_WHITE,
  /** Noise that is proportional to the factor, which therefore stays positive. */
  INVERSE_GAMMA
}
