package io.fairwatt.model.finance;

import io.fairwatt.model.Labelled;

/** How taxes and costs are accounted for. */
public enum Conventions implements Labelled {
  /** Half the credit comes off the tax basis, losses are carried forward and opex escalates. */
  STANDARD,
  /** The whole credit comes off the tax basis, losses are refunded and opex stays flat. */
  PUBLISHED
}
