package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** The energy over which no-take revenue is spread. */
public enum Denominator implements Labelled {
  /** All that the plant could generate. */
  INCLUSIVE,
  /** Only what at least one product takes. */
  EXCLUSIVE
}
