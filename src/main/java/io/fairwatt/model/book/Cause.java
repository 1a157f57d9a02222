package io.fairwatt.model.book;

import io.fairwatt.model.Labelled;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/** Why a contract's value differs from that of the last valuation. */
public enum Cause implements Labelled {
  /** Less discounting, and less time for prices to move. */
  TIME,
  /**
   * The value of the days delivered since. It leaves the mark-to-market, and what they really paid
   * is in the settlements.
   */
  SETTLED,
  /** A move in the forward curve. */
  CURVE,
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
   * Splits the change of a contract that both valuations have.
   *
   * @param rest the cause that gets whatever the steps do not explain
   */
  public static Map<Cause, Double> split(
      double before, double now, Revaluation.Steps steps, Cause rest) {
    Map<Cause, Double> parts = new EnumMap<>(Cause.class);
    Stream.of(HISTORY, UNEXPLAINED).forEach(cause -> parts.put(cause, 0.0));
    parts.put(TERMS, now - steps.today());
    parts.put(CURVE, steps.today() - steps.oldCurve());
    parts.put(TIME, steps.oldCurve() - steps.oldDate());
    parts.put(SETTLED, steps.oldDate() - steps.oldDays());
    parts.put(rest, steps.oldDays() - before);
    return parts;
  }
}
