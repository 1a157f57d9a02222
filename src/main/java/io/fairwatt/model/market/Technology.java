package io.fairwatt.model.market;

import io.fairwatt.model.Labelled;

/** The kind of plant, which sets how fast its output degrades. */
public enum Technology implements Labelled {
  WIND,
  SOLAR
}
