package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** How simulations are reduced to quantiles. A result is never AUTO. */
public enum QuantileMethod implements Labelled {
  AUTO,
  APPROXIMATE,
  EXACT
}
