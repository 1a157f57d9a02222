package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** Why a contract's value differs from that of the last valuation. */
public enum Cause implements Labelled {
  /**
   * Less discounting, less time for prices to move, and expired quotes that no longer shape the
   * curve.
   */
  TIME,
  /**
   * What left the mark-to-market for the settlements: the value of the days delivered since, and
   * whatever was restated.
   */
  SETTLED,
  /** A move in the forward curve. */
  CURVE,
  /** A move in the discount rates. */
  RATES,
  /** A move in the exchange rate into the currency of the totals. */
  CURRENCY,
  /**
   * A revised or late meter or price, or an amendment, which changed what earlier days paid. It
   * goes on to the settlements at once.
   */
  RESTATED,
  /** New or corrected hours, from which the scenarios are drawn. */
  HISTORY,
  /** An amendment of the contract. */
  TERMS,
  NEW,
  /** The contract was taken out of the book. */
  ENDED,
  /** What none of the others accounts for, such as a changed setting. */
  UNEXPLAINED;

  /**
   * Splits the change of a contract that both valuations have, in its own currency.
   *
   * @param restated the change in what it had paid by the earlier valuation
   * @param rest the cause that gets whatever the steps do not explain
   */
  public static Map<Cause, Double> split(
      double before, double now, Revaluation.Steps steps, double restated, Cause rest) {
    Map<Cause, Double> parts = new EnumMap<>(Cause.class);
    Stream.of(HISTORY, UNEXPLAINED).forEach(cause -> parts.put(cause, 0.0));
    parts.put(TERMS, now - steps.today());
    parts.put(CURVE, steps.today() - steps.oldCurve());
    parts.put(RATES, steps.oldCurve() - steps.oldRates());
    parts.put(TIME, steps.oldRates() - steps.oldDate());
    parts.put(RESTATED, restated);
    parts.put(SETTLED, steps.oldDate() - steps.oldDays() - restated);
    parts.put(rest, steps.oldDays() - before);
    return parts;
  }
}
