package io.fairwatt.testing;

import io.fairwatt.model.book.Metering;
import io.fairwatt.model.book.MwTable;
import io.fairwatt.model.book.NegativePrices;
import io.fairwatt.model.book.Structure;
import io.fairwatt.model.book.TermSheet;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Term sheets for tests: sales that settle in real time and pay at negative prices, unless changed.
 */
public final class Contracts {
  private Contracts() {}

  public static TermSheet terms(
      Structure structure, String start, String end, double strike, TermSheet.Volume volume) {
    return new TermSheet(
        structure,
        TermSheet.Side.SELL,
        new TermSheet.DeliveryDays(LocalDate.parse(start), LocalDate.parse(end)),
        new TermSheet.Strike(strike, 0, null),
        volume,
        new TermSheet.Floating(TermSheet.Settles.RT, NegativePrices.PAY),
        TermSheet.Extras.NONE,
        TermSheet.Energy.UNSTATED);
  }

  public static TermSheet.Volume share(double share) {
    return new TermSheet.Volume(share, Double.NaN, null);
  }

  public static TermSheet.Volume mw(double mw) {
    return new TermSheet.Volume(Double.NaN, mw, null);
  }

  /** A table whose MW depend on the month and the hour ending. */
  public static TermSheet.Volume table(IntBinaryOperator mw) {
    return new TermSheet.Volume(
        Double.NaN,
        Double.NaN,
        new MwTable(
                IntStream.rangeClosed(1, 12)
                    .mapToObj(
                        month ->
                            IntStream.rangeClosed(1, 24)
                                .mapToObj(hour -> (double) mw.applyAsInt(month, hour))
                                .toList())
                    .toList())
            .text());
  }

  public static TermSheet with(TermSheet terms, Metering volume) {
    return with(terms, new TermSheet.Energy(volume, terms.energy().fixedMwh()));
  }

  /** With each of these parts in place of its own. */
  public static TermSheet with(TermSheet terms, Object... parts) {
    return new TermSheet(
        terms.structure(),
        pick(parts, terms.side()),
        terms.days(),
        pick(parts, terms.strike()),
        terms.volume(),
        new TermSheet.Floating(
            pick(parts, terms.floating().settles()),
            pick(parts, terms.floating().negativePrices())),
        pick(parts, terms.extras()),
        pick(parts, terms.energy()));
  }

  @SuppressWarnings("unchecked")
  private static <T> T pick(Object[] parts, T own) {
    return (T) Arrays.stream(parts).filter(own.getClass()::isInstance).findFirst().orElse(own);
  }
}
