package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** The valuation models, the recommended one first. */
public enum ModelName implements Labelled {
  HOURLY,
  BOOTSTRAP,
  GAUSSIAN
}
