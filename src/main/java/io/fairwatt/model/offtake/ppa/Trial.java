package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.Labelled;

/** What a contract is judged on. */
public enum Trial implements Labelled {
  /** The scenarios that it was designed on. */
  FITTED,
  /** New draws from the same source. */
  FRESH,
  /** A year that really happened, with the contract designed on the years before it. */
  HELD_OUT
}
