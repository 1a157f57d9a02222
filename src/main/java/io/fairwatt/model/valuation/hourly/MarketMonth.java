package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.Vectors;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;

/**
 * A hub's prices in one month of the term. Past hours are first {@link #prices restated} to the
 * forwards, with the drift that lowers midday. Each simulation then multiplies their {@link Layers}
 * by its {@link #factors}.
 */
final class MarketMonth {
  /** A random move changes prices by at most this share, up or down, and so keeps their mean. */
  static final double MAX_MOVE = 0.9;

  /**
   * What one MW is expected to earn outside storms.
   *
   * @param negatives by period, its negative layer
   */
  private record OneMw(double[] layers, double[] negatives) {}

  private final HubDays days;
  private final HubCalendar calendar;
  private final MonthForwards forwards;

  /** By auction, what the drift adds to a price for each unit of sunshine above the mean. */
  private final double[] drifts = new double[2];

  /** By auction and period. */
  private final double[][] knees = new double[2][2];

  private final Map<Auction, OneMw> oneMw = new ConcurrentHashMap<>();

  /**
   * Restates the month.
   *
   * @param captureChange the expected change in a standard solar plant's capture rate
   */
  MarketMonth(
      HubCalendar calendar, MonthForwards forwards, ToDoubleFunction<Auction> captureChange) {
    this.calendar = calendar;
    this.forwards = forwards;
    days = calendar.days();
    for (Auction auction : forwards.auctions()) {
      drifts[auction.ordinal()] =
          forwards.level(auction)
              * captureChange.applyAsDouble(auction)
              / calendar.sunshine().contrast();
      Arrays.setAll(
          knees[auction.ordinal()], period -> Layers.knee(forwards.ordinary(auction, period)));
    }
  }

  HubCalendar calendar() {
    return calendar;
  }

  MonthForwards forwards() {
    return forwards;
  }

  /** By period, where an auction's low layer ends. */
  double[] knees(Auction auction) {
    return knees[auction.ordinal()];
  }

  /** The mean of the hub's low layer, in $/MWh. */
  double meanLow(Auction auction) {
    return Arrays.stream(oneMw(auction).layers, 0, Layers.HIGH).sum()
        / (forwards.ordinaryHours(0) + forwards.ordinaryHours(1));
  }

  /** The past prices of the hub or of a node, from a position of the grid on, at the forwards. */
  double[] prices(Auction auction, PastPrices past, Block block, int origin) {
    int[] positions = new int[block.hours()];
    for (int h = 0; h < positions.length; h++) {
      positions[h] = origin + block.offsets()[h];
    }
    return prices(auction, past, positions, block.peak());
  }

  /** The same for any positions of the grid, each laid on a peak or an off-peak hour. */
  double[] prices(Auction auction, PastPrices past, int[] positions, boolean[] peak) {
    // The factors take a forward that is near or below zero the rest of the way.
    double[] means = {
      Math.max(Seasons.NEAR_ZERO_PRICE, forwards.ordinary(auction, 0)),
      Math.max(Seasons.NEAR_ZERO_PRICE, forwards.ordinary(auction, 1))
    };
    double scale = days.of(auction).scale(forwards.level(auction));
    Sunshine sunshine = calendar.sunshine();
    double drift = drifts[auction.ordinal()];
    double[] prices = new double[positions.length];
    for (int h = 0; h < prices.length; h++) {
      int at = positions[h];
      int period = peak[h] ? 0 : 1;
      prices[h] = past.restated(at, means[period], scale, drift * sunshine.lead(at, period));
    }
    return prices;
  }

  /**
   * By positive layer and then simulation, the factors with which each period's expected mean is
   * its forward times the simulation's level. The high layers follow the scale, and the low ones
   * make up the rest.
   */
  double[][] factors(Auction auction, MonthDraws draws) {
    double[][] factors = new double[Layers.NEGATIVE][draws.count()];
    double[] scales = scales(auction, draws);
    double perScale = 1 / days.of(auction).scale(forwards.level(auction));
    OneMw oneMw = oneMw(auction);
    double[] sums = oneMw.layers;
    double[] levels = draws.level();
    for (int period = 0; period < 2; period++) {
      int midday = HourGroup.of(period == 0, true);
      int other = HourGroup.of(period == 0, false);
      double value = forwards.ordinaryHours(period) * forwards.ordinary(auction, period);
      double negative = oneMw.negatives[period];
      double lowSum = sums[midday] + sums[other];
      double highSum = sums[Layers.high(midday)];
      double transfer = forwards.level(auction) * calendar.sunshine().transfer(period);
      double most = MAX_MOVE * Math.min(sums[midday], sums[other]);
      double perMidday = most > 0 ? 1 / sums[midday] : 0;
      double perOther = most > 0 ? 1 / sums[other] : 0;
      for (int s = 0; s < levels.length; s++) {
        double target = levels[s] * value - negative;
        double high = Layers.highFactor(scales[s] * perScale, target, lowSum, highSum);
        double low = Layers.lowFactor(high, target, lowSum, highSum);
        double moved = within(levels[s] * draws.midday()[s] * transfer, Math.abs(low) * most);
        factors[midday][s] = low + moved * perMidday;
        factors[other][s] = low - moved * perOther;
        factors[Layers.high(midday)][s] = high;
      }
    }
    return factors;
  }

  /** By simulation, the size of shape and basis in $/MWh. */
  double[] scales(Auction auction, MonthDraws draws) {
    AuctionHistory history = days.of(auction);
    double level = forwards.level(auction);
    double[] scales = new double[draws.count()];
    for (int s = 0; s < scales.length; s++) {
      scales[s] = history.scale(level * draws.level()[s]);
    }
    return scales;
  }

  /** A move, cut to a size that it may have in either direction. */
  static double within(double move, double most) {
    return move > most ? most : move < -most ? -most : move;
  }

  private OneMw oneMw(Auction auction) {
    return oneMw.computeIfAbsent(auction, this::measure);
  }

  private OneMw measure(Auction auction) {
    OneMw sums = new OneMw(new double[Layers.COUNT], new double[2]);
    for (Block block : calendar.blocks()) {
      double[] mwh = forwards.ordinaryChances(block);
      for (int source = 0; source < block.sources().length; source++) {
        int origin = calendar.origin(block, source);
        double chance = block.chances()[source];
        double[] prices = prices(auction, days.of(auction).past(), block, origin);
        Vectors.add(
            sums.layers,
            chance,
            Layers.sums(prices, mwh, calendar.sunshine().groups(block, origin), knees(auction)));
        for (int h = 0; h < prices.length; h++) {
          if (prices[h] < 0) {
            sums.negatives[block.peak()[h] ? 0 : 1] += chance * mwh[h] * prices[h];
          }
        }
      }
    }
    return sums;
  }
}
