package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What an offer settles on over a term, in present value, whatever its strike and side.
 *
 * @param legs one for each month if the offer {@link #isMonthly}, and else one for the whole term
 * @param plannedMwh the offer's volume as planned
 * @param plantMwh the plant's planned output on the offer's days
 * @param soldMwh that output times the share that signed contracts have sold in their fullest year
 */
public record Underlying(List<Legs> legs, double plannedMwh, double plantMwh, double soldMwh)
    implements Serializable {

  /**
   * An offer without the terms that leave its underlying unchanged. Offers with equal keys, such as
   * a floor and a collar, share one.
   */
  public static TermSheet key(TermSheet offer) {
    return new TermSheet(
        offer.structure().isOption() ? Structure.FLOOR : offer.structure(),
        TermSheet.Side.SELL,
        offer.days(),
        new TermSheet.Strike(0, offer.strike().escalator(), offer.strike().strikeSchedule()),
        offer.volume(),
        offer.floating(),
        new TermSheet.Extras(Double.NaN, Double.NaN, offer.extras().certificatePrice()));
  }

  /**
   * Whether an offer's payment must be computed month by month, and not from the sum of its legs.
   */
  public static boolean isMonthly(TermSheet offer) {
    return offer.structure().isOption() || offer.strike().strikeSchedule() != null;
  }

  /** The sum of two plants' underlyings. The order of summing does not change a bit of it. */
  public Underlying plus(Underlying other) {
    return new Underlying(
        IntStream.range(0, legs.size())
            .mapToObj(month -> legs.get(month).plus(other.legs.get(month)))
            .toList(),
        Vectors.exactSum(plannedMwh, other.plannedMwh),
        Vectors.exactSum(plantMwh, other.plantMwh),
        Vectors.exactSum(soldMwh, other.soldMwh));
  }

  /** The underlying of a multiple of the offer's volume. */
  public Underlying times(double size) {
    List<Legs> scaled = legs.stream().map(month -> Legs.zero(month.mwh().length)).toList();
    IntStream.range(0, legs.size()).forEach(month -> scaled.get(month).add(size, legs.get(month)));
    return new Underlying(scaled, size * plannedMwh, plantMwh, soldMwh);
  }
}
