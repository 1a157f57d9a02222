package io.fairwatt.model.valuation.hourly;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.valuation.AuctionPlans;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A hub's past days, from which blocks are copied. Which days can be drawn, and which were storms,
 * follows from the day-ahead prices wherever they serve, so that loading real-time prices changes
 * no day-ahead figure.
 */
final class HubDays {
  private final DayGrid grid;
  private final List<Storm> storms;
  private final Auction lead;
  private final Map<Auction, AuctionHistory> auctions = new EnumMap<>(Auction.class);

  private final int[] drawableHours;

  /** The days of a hub's history, for plants that are valued in these auctions. */
  HubDays(Market market, History history, Set<Auction> priced, double spikeWeight) {
    boolean daLonger = AuctionPlans.isClearlyLonger(history, Auction.DA);
    boolean rtAlone =
        !priced.contains(Auction.DA) && AuctionPlans.isClearlyLonger(history, Auction.RT);
    lead = rtAlone ? Auction.RT : Auction.DA;
    double[] leading = history.series(lead.hub());
    IntSummaryStatistics span =
        IntStream.range(0, history.size())
            .filter(i -> !Double.isNaN(leading[i]))
            .map(i -> history.epochDays()[i])
            .summaryStatistics();
    grid = new DayGrid(market, span.getMin(), span.getMax());
    storms = Storm.in(grid, grid.lay(history, leading));
    for (Auction auction : Auction.values()) {
      if (auction == lead || priced.contains(auction)) {
        double[] prices = grid.lay(history, history.series(auction.hub()));
        auctions.put(auction, new AuctionHistory(grid, prices, storms, spikeWeight));
      }
    }
    AuctionHistory shortest = of(daLonger && priced.contains(Auction.RT) ? Auction.RT : lead);
    drawableHours = new int[grid.days()];
    Arrays.setAll(
        drawableHours,
        day ->
            isStorm(day) ? 0 : Math.min(of(lead).measuredHours(day), shortest.measuredHours(day)));
  }

  DayGrid grid() {
    return grid;
  }

  List<Storm> storms() {
    return storms;
  }

  /** The auction that tells which days were storms, and which days resemble each other. */
  Auction lead() {
    return lead;
  }

  AuctionHistory of(Auction auction) {
    return requireNonNull(auctions.get(auction));
  }

  boolean isStorm(int day) {
    return storms.stream().anyMatch(storm -> storm.holds(day));
  }

  /** By day, the hours that can be drawn. */
  int[] drawableHours() {
    return drawableHours;
  }
}
