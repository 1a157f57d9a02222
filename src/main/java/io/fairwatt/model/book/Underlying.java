package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What an offer settles on over a term, in present value.
 *
 * @param legs one for each month if the offer {@link Offer#isMonthly}, and else one for the whole
 *     term
 * @param sideEffect by simulation, the change in the plant's other revenue where the offer makes it
 *     run or stop in other hours, or pays for certificates that have no market price
 * @param plannedMwh the offer's volume as planned
 * @param plantMwh the plant's planned output on the offer's days
 * @param soldMwh that output times the share that signed contracts have sold in their fullest year
 */
public record Underlying(
    List<Legs> legs, double[] sideEffect, double plannedMwh, double plantMwh, double soldMwh)
    implements Serializable {

  /** The sum of two plants' underlyings. The order of summing does not change a bit of it. */
  public Underlying plus(Underlying other) {
    return new Underlying(
        IntStream.range(0, legs.size())
            .mapToObj(month -> legs.get(month).plus(other.legs.get(month)))
            .toList(),
        Vectors.exactSum(sideEffect, other.sideEffect),
        Vectors.exactSum(plannedMwh, other.plannedMwh),
        Vectors.exactSum(plantMwh, other.plantMwh),
        Vectors.exactSum(soldMwh, other.soldMwh));
  }

  /** The underlying of a multiple of the offer's volume. */
  public Underlying times(double size) {
    List<Legs> scaled = legs.stream().map(month -> Legs.zero(month.mwh().length)).toList();
    IntStream.range(0, legs.size()).forEach(month -> scaled.get(month).add(size, legs.get(month)));
    return new Underlying(
        scaled, Vectors.times(size, sideEffect), size * plannedMwh, plantMwh, soldMwh);
  }

  /**
   * The underlying of the offer on only the output that the book leaves open, of so much that may
   * be sold.
   */
  public Underlying onOpenOutput(double maxRatio) {
    return soldMwh <= 0 ? this : times(Math.max(0, 1 - soldMwh / (maxRatio * plantMwh)));
  }

  /** A copy with its amounts converted at an exchange rate. */
  Underlying at(double rate) {
    return new Underlying(
        legs.stream()
            .map(
                month ->
                    new Legs(
                        month.mwh(), month.escalatedMwh(), Vectors.times(rate, month.floating())))
            .toList(),
        Vectors.times(rate, sideEffect),
        plannedMwh,
        plantMwh,
        soldMwh);
  }
}
