package io.fairwatt.model.valuation;

import io.fairwatt.model.Labelled;

/** Whether the buyer takes energy while its price is under the floor, which is usually zero. */
public enum Policy implements Labelled {
  TAKE_ALL,
  NO_TAKE
}
