package io.fairwatt.model.book;

import java.io.Serializable;

/**
 * A contract that is on offer. Its terms may leave the strike open, and the contract's is then NaN.
 */
public record Offer(TermSheet terms, PowerContract contract) implements Serializable {
  /**
   * Throws an {@link InvalidTermException} for the first term that does not fit the others.
   *
   * @param collarWidth how far above the strike the cap of a collar without one lies
   */
  public static Offer of(TermSheet terms, double collarWidth) {
    return new Offer(terms, new TermParser(terms).parse(collarWidth));
  }

  public boolean isQuoted() {
    return !Double.isNaN(terms.strike().strike());
  }

  /**
   * The offer without the terms that leave its {@link Underlying} unchanged. Offers with equal
   * keys, such as a floor and a collar, share one.
   */
  public Offer key() {
    TermSheet flat =
        new TermSheet(
            terms.structure().isOption() ? Structure.FLOOR : terms.structure(),
            terms.side(),
            terms.days(),
            terms.strike(),
            terms.volume(),
            terms.floating(),
            new TermSheet.Extras(Double.NaN, Double.NaN, terms.extras().certificatePrice()),
            terms.energy());
    Offer bare = new Offer(flat, flat.contract());
    return contract.steersPlant() ? bare : bare.at(0);
  }

  /** A key with another first strike. Its escalator and its schedule of strikes stay. */
  Offer at(double strike) {
    TermSheet other =
        terms.at(
            new TermSheet.Strike(
                strike, terms.strike().escalator(), terms.strike().strikeSchedule()));
    return new Offer(other, other.contract());
  }

  /** Whether its payment must be computed month by month, and not from the sum of its legs. */
  boolean isMonthly() {
    return !contract.payoff().isLinear() || contract.strikes() instanceof Strikes.Scheduled;
  }
}
