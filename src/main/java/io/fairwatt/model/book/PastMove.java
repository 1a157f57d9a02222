package io.fairwatt.model.book;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.Vectors;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a hub's forwards moved between two past curves, scaled to a number of trading days.
 *
 * @param changes the relative change for each month, counted from the first that was open then, in
 *     its peak and then its off-peak forward
 */
public record PastMove(LocalDate from, LocalDate to, double[] changes) {
  private record Delivered(LocalDate firstDay, int months, Period period) {
    static Delivered of(ForwardQuote quote) {
      return new Delivered(quote.firstDay(), quote.months(), quote.period());
    }
  }

  /**
   * For each curve, the move from the last one that is at least so many trading days older. A
   * longer gap is scaled down by the square root of time.
   *
   * @param curves the oldest first
   */
  public static List<PastMove> of(List<DatedCurve> curves, int tradingDays, int months) {
    List<DatedCurve> dated = curves.stream().filter(DatedCurve::isDated).toList();
    List<PastMove> moves = new ArrayList<>();
    for (int to = 1; to < dated.size(); to++) {
      int from = to - 1;
      while (from >= 0 && weekdays(dated.get(from).day(), dated.get(to).day()) < tradingDays) {
        from--;
      }
      if (from >= 0) {
        between(dated.get(from), dated.get(to), tradingDays, months).ifPresent(moves::add);
      }
    }
    return moves;
  }

  /** What an exposure would gain under this move. */
  double gain(double[] exposure) {
    return Vectors.sum(Vectors.product(changes, exposure));
  }

  /**
   * Only quotes for the same delivery are compared, so a quarter that splits into months is no
   * move.
   */
  private static Optional<PastMove> between(
      DatedCurve before, DatedCurve after, int tradingDays, int months) {
    Map<Delivered, Double> old = new HashMap<>();
    before.quotes().forEach(quote -> old.put(Delivered.of(quote), quote.quotedPrice()));
    List<ForwardQuote> compared =
        after.quotes().stream()
            .filter(
                quote ->
                    quote.firstDay().isAfter(after.day())
                        && Math.min(quote.quotedPrice(), old.getOrDefault(Delivered.of(quote), 0.0))
                            >= Seasons.NEAR_ZERO_PRICE)
            .toList();
    if (compared.isEmpty()) {
      return Optional.empty();
    }
    double scale = Math.sqrt((double) tradingDays / weekdays(before.day(), after.day()));
    YearMonth open = YearMonth.from(after.day().plusDays(1));
    double[] changes = new double[2 * months];
    Arrays.setAll(
        changes,
        at -> {
          ForwardQuote quote = nearest(compared, open.plusMonths(at / 2), Period.values()[at % 2]);
          return StrictMath.expm1(
              scale
                  * StrictMath.log(
                      quote.quotedPrice() / requireNonNull(old.get(Delivered.of(quote)))));
        });
    return Optional.of(new PastMove(before.day(), after.day(), changes));
  }

  /**
   * The shortest quote that covers a month, or else the one nearest to it. The month's own period
   * comes first.
   */
  private static ForwardQuote nearest(List<ForwardQuote> quotes, YearMonth month, Period period) {
    return Collections.min(
        quotes,
        Comparator.comparing((ForwardQuote quote) -> quote.period() != period)
            .thenComparingLong(quote -> monthsOutside(quote, month))
            .thenComparingInt(ForwardQuote::months)
            .thenComparing(ForwardQuote::firstDay));
  }

  private static long monthsOutside(ForwardQuote quote, YearMonth month) {
    long after = quote.firstMonth().until(month, ChronoUnit.MONTHS);
    return after < 0 ? -after : Math.max(0, after - quote.months() + 1);
  }

  private static long weekdays(LocalDate after, LocalDate upTo) {
    return after
        .plusDays(1)
        .datesUntil(upTo.plusDays(1))
        .filter(day -> day.getDayOfWeek().getValue() <= 5)
        .count();
  }
}
