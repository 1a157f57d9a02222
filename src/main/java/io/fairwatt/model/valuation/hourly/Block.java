package io.fairwatt.model.valuation.hourly;

import java.time.LocalDate;

/**
 * Consecutive days within one month of the term.
 *
 * @param month the month's index in the term, from 0
 * @param offsets for each true hour of the block, 24 x its day in the block plus its clock hour
 * @param peak for each true hour, by the market's rule
 * @param sources the epoch days on which the equally likely historical stand-ins start
 */
public record Block(int month, LocalDate start, int[] offsets, boolean[] peak, int[] sources) {
  public int hours() {
    return offsets.length;
  }
}
