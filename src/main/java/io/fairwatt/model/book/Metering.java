package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;

/** Which output a contract on a share of it settles on. */
public enum Metering implements Labelled {
  /** What the plant delivers, so an hour in which it stops pays nothing. */
  METERED,
  /** All that the plant could generate, whether it runs or stops. */
  DEEMED
}
