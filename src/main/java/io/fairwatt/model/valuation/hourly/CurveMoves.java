package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.DatedCurve;
import io.fairwatt.model.market.ForwardQuote;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Seasons;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How the forwards of one asset or hub have moved from each curve to the next.
 *
 * @param years the time that the curves span
 */
public record CurveMoves(double years, List<LevelFit.Moves> moves) implements Serializable {
  public static final int MIN_CURVES = 12;
  public static final int MIN_DAYS = 360;

  /** Older curves than so many days before the newest are left out. */
  public static final int WINDOW_DAYS = 3 * 366;

  private static final double DAYS_A_MONTH = 30.4;

  private record Delivered(LocalDate firstDay, int months, Period period) {}

  private record Settled(LocalDate day, double price) {}

  /** The moves of curves in the order of their dates. Empty where they are too few or too close. */
  public static Optional<CurveMoves> of(List<DatedCurve> curves) {
    if (curves.size() < MIN_CURVES) {
      return Optional.empty();
    }
    LocalDate last = curves.get(curves.size() - 1).day();
    long span = ChronoUnit.DAYS.between(curves.get(0).day(), last);
    Map<Delivered, Settled> before = new HashMap<>();
    // By whole months to delivery: the days to delivery times the days, the squared moves, the
    // days.
    Map<Integer, double[]> sums = new TreeMap<>();
    for (DatedCurve curve : curves) {
      if (!curve.isDated() || curve.day().isBefore(last.minusDays(WINDOW_DAYS))) {
        continue;
      }
      for (ForwardQuote quote : curve.quotes()) {
        // A month under way no longer moves freely.
        if (curve.day().isBefore(quote.firstDay())
            && quote.quotedPrice() >= Seasons.NEAR_ZERO_PRICE) {
          Settled old =
              before.put(
                  new Delivered(quote.firstDay(), quote.months(), quote.period()),
                  new Settled(curve.day(), quote.quotedPrice()));
          if (old != null) {
            double days = (double) ChronoUnit.DAYS.between(old.day, curve.day());
            double toDelivery =
                (double) ChronoUnit.DAYS.between(curve.day(), quote.firstDay())
                    + (DAYS_A_MONTH * quote.months() + days) / 2;
            double move = StrictMath.log(quote.quotedPrice() / old.price);
            double[] sum =
                sums.computeIfAbsent((int) (toDelivery / DAYS_A_MONTH), unused -> new double[3]);
            sum[0] += toDelivery * days;
            sum[1] += move * move;
            sum[2] += days;
          }
        }
      }
    }
    return span < MIN_DAYS
        ? Optional.empty()
        : Optional.of(
            new CurveMoves(
                (double) Math.min(span, WINDOW_DAYS) / 365.25,
                sums.values().stream()
                    .map(
                        sum ->
                            new LevelFit.Moves(sum[0] / sum[2] / 365.25, sum[1], sum[2] / 365.25))
                    .toList()));
  }
}
