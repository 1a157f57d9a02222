package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Subperiod;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A month's forwards, split into what its storms account for and what is left for the ordinary
 * hours. Periods are indexed by their ordinals.
 */
final class MonthForwards {
  /** A figure of a block's hour, when that is copied from a position of the grid. */
  @FunctionalInterface
  interface HourFigure {
    double of(Block block, int hour, int at);
  }

  private final Set<Auction> auctions;
  private final HubCalendar calendar;
  private final double[] stormChances;
  private final double[] ordinaryHours = new double[2];
  private final double[][] ordinary = new double[2][2];

  private MonthForwards(
      List<Subperiod> subperiods,
      Set<Auction> auctions,
      HubCalendar calendar,
      double[] stormChances) {

    this.auctions = auctions;
    this.calendar = calendar;
    this.stormChances = stormChances;
    for (Subperiod each : subperiods) {
      int period = each.period().ordinal();
      ordinaryHours[period] = each.hours() - inStorms(each.period(), (block, hour, at) -> 1);
      for (Auction auction : auctions) {
        double[] prices = calendar.days().of(auction).past().prices();
        double storms = inStorms(each.period(), (block, hour, at) -> prices[at]);
        ordinary[auction.ordinal()][period] =
            storms == 0
                ? each.anchor(auction)
                : (each.hours() * each.anchor(auction) - storms) / ordinaryHours[period];
      }
    }
  }

  /** Gives each storm its frequency, or as much less as keeps them all within their share. */
  static MonthForwards of(
      List<Subperiod> subperiods, Set<Auction> auctions, HubCalendar calendar, StormTerms terms) {
    int storms = calendar.storms().size();
    MonthForwards each =
        new MonthForwards(subperiods, auctions, calendar, Vectors.filled(storms, 1));
    Auction lead = calendar.days().lead();
    double[] prices = calendar.days().of(lead).past().prices();
    double chance = Math.min(terms.frequency(), 1.0 / Math.max(1, storms));
    for (Subperiod subperiod : subperiods) {
      double forward = subperiod.anchor(auctions.contains(lead) ? lead : Auction.RT);
      double value = each.inStorms(subperiod.period(), (block, hour, at) -> prices[at]);
      if (value > 0) {
        chance = Math.min(chance, terms.mostShare() * subperiod.hours() * forward / value);
      }
    }
    return new MonthForwards(
        subperiods, auctions, calendar, Vectors.filled(storms, Math.max(0, chance)));
  }

  /** Other forwards with the same chances of storms. */
  MonthForwards movedTo(List<Subperiod> others) {
    return new MonthForwards(others, auctions, calendar, stormChances);
  }

  Set<Auction> auctions() {
    return auctions;
  }

  /** One for each of the calendar's storms. */
  double[] stormChances() {
    return stormChances;
  }

  /** For each of a block's hours, the chance that it is in no storm. */
  double[] ordinaryChances(Block block) {
    double[] chances = Vectors.filled(block.hours(), 1);
    for (int storm = 0; storm < stormChances.length; storm++) {
      for (int h = 0; h < chances.length; h++) {
        chances[h] -= calendar.storms().get(storm).position(block, h) < 0 ? 0 : stormChances[storm];
      }
    }
    return chances;
  }

  /** The expected number of a period's hours that are in no storm. */
  double ordinaryHours(int period) {
    return ordinaryHours[period];
  }

  /** All that tells these forwards from others of the same month. */
  List<Double> key() {
    return Stream.of(stormChances, ordinary[0], ordinary[1])
        .flatMapToDouble(Arrays::stream)
        .boxed()
        .toList();
  }

  /** The mean price of a period's ordinary hours. */
  double ordinary(Auction auction, int period) {
    return ordinary[auction.ordinal()][period];
  }

  /** The mean price of all ordinary hours, without its sign. */
  double level(Auction auction) {
    return Math.abs(
            ordinaryHours[0] * ordinary(auction, 0) + ordinaryHours[1] * ordinary(auction, 1))
        / (ordinaryHours[0] + ordinaryHours[1]);
  }

  /** The expected sum, over a period's hours in storms, of a figure. */
  double inStorms(Period period, HourFigure figure) {
    double sum = 0;
    for (int storm = 0; storm < stormChances.length; storm++) {
      for (Block block : calendar.blocks()) {
        for (int h = 0; h < block.hours(); h++) {
          int at = calendar.storms().get(storm).position(block, h);
          if (at >= 0 && Period.of(block.peak()[h]) == period) {
            sum += stormChances[storm] * figure.of(block, h, at);
          }
        }
      }
    }
    return sum;
  }
}
