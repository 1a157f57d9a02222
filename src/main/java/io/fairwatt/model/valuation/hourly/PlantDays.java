package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Plan;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plant's output and its node's prices on every day of its hub's history. On a day that the plant
 * lacks, they are those of its <em>stand-in</em>: the plant's own day of that season on which the
 * hub's prices had the most similar shape.
 */
final class PlantDays {
  /** A day with fewer measured hours takes a stand-in. In the others, gaps take the usual value. */
  private static final int MIN_HOURS = 12;

  private static final int WINDOW_DAYS = 15;
  private static final int WIDE_WINDOW_DAYS = 45;

  /** As a share of the output, see {@link MonthShape#room}. A real plant has a fifth or more. */
  private static final double MIN_ROOM = 0.05;

  /**
   * A node's prices in one auction.
   *
   * @param basis each hour's busbar price less its hub price, in units of the month's scale
   * @param usableHours by day, the hours with output, basis and an ordinary hub price
   */
  record Node(PastPrices past, double[] basis, int[] usableHours) {}

  private final HubDays hub;
  private final DayGrid grid;
  private final double capacityMw;
  private final double[] measuredMwh;
  private final double[] mwh;
  private final int[] usableHours;
  private final ShapeTerms shape;
  private final String asset;
  private final Map<Auction, Node> nodes = new EnumMap<>(Auction.class);

  PlantDays(Plan plan, HubDays hub, ShapeTerms shape) {
    this.shape = shape;
    asset = plan.asset().name();
    this.hub = hub;
    grid = hub.grid();
    History history = plan.history();
    capacityMw =
        Objects.requireNonNullElseGet(plan.asset().capacityMw(), () -> capacityMw(history));
    measuredMwh = grid.lay(history, history.series(Quantity.GEN));
    int[] hours = grid.measuredHours(measuredMwh);
    usableHours = fewest(hours, hub.drawableHours());
    int[] standIns = standIns(hours);
    mwh = grid.filled(measuredMwh);
    for (int at = 0; at < mwh.length; at++) {
      mwh[at] = Math.min(capacityMw, mwh[standIn(standIns, at)]);
    }
    for (Auction auction : Auction.values()) {
      if (plan.seasons().series().contains(auction.busbar())) {
        nodes.put(auction, node(plan, auction, hours));
      }
    }
  }

  /** The position of the same clock hour on a day's stand-in, or on the day itself. */
  private static int standIn(int[] standIns, int at) {
    return 24 * standIns[at / 24] + at % 24;
  }

  /** The most that an hour can have, which may be infinite. */
  double capacityMw() {
    return capacityMw;
  }

  double[] mwh() {
    return mwh;
  }

  /** The output as it was measured, with NaN where it was not. */
  double[] measuredMwh() {
    return measuredMwh;
  }

  /** By day, the hours with output and an ordinary hub price. */
  int[] usableHours() {
    return usableHours;
  }

  /** A month's blocks, drawn from the days on which the plant has these hours. */
  List<Block> ownBlocks(HubCalendar calendar, int[] hours) {
    return Arrays.equals(hours, hub.drawableHours())
        ? calendar.blocks()
        : calendar.blocks().stream()
            .map(block -> block.drawnFrom(grid, hours, shape, asset))
            .toList();
  }

  /** Null where the plant has no busbar prices in that auction. */
  @Nullable Node node(Auction auction) {
    return nodes.get(auction);
  }

  /** The highest hour stands for the capacity, unless the plant hardly ever runs in part. */
  private static double capacityMw(History history) {
    double highest = history.highestMwh();
    double room = 0;
    for (double mwh : Statistics.present(history.series(Quantity.GEN))) {
      room += MonthShape.room(mwh, highest) - MIN_ROOM * mwh;
    }
    return room > 0 ? highest : Double.POSITIVE_INFINITY;
  }

  private Node node(Plan plan, Auction auction, int[] outputHours) {
    AuctionHistory atHub = hub.of(auction);
    double[] measured = basis(plan.hubHistory(), auction);
    double[] basis = new double[measured.length];
    Arrays.setAll(basis, at -> measured[at] / atHub.scaleOn(at / 24));
    int[] hours = grid.measuredHours(basis);
    int[] both = fewest(hours, outputHours);
    int[] paired = standIns(both);
    double[] filled = grid.filled(basis);
    double factor = plan.shock().basisFactor();
    double[] hubPrices = atHub.past().prices();
    double[] prices = new double[basis.length];
    double[] shapes = new double[basis.length];
    for (int at = 0; at < basis.length; at++) {
      int from =
          Double.isNaN(measured[at]) && hours[at / 24] < MIN_HOURS ? standIn(paired, at) : at;
      basis[at] = factor * filled[from];
      shapes[at] = atHub.past().shapes()[at] + basis[at];
      double known = Double.isNaN(measured[from]) ? 0 : hubPrices[from] + factor * measured[from];
      // Borrowed basis must not make a price more negative than it was where it was measured.
      prices[at] =
          Double.isNaN(measured[at])
              ? Math.max(
                  hubPrices[at] + atHub.scaleOn(at / 24) * basis[at],
                  Math.min(Math.min(0, known), hubPrices[at]))
              : known;
    }
    return new Node(
        new PastPrices(prices, atHub.past().means(), shapes, PastPrices.lowest(prices)),
        basis,
        fewest(both, hub.drawableHours()));
  }

  private double[] basis(History history, Auction auction) {
    return grid.lay(
        history, Vectors.minus(history.series(auction.busbar()), history.series(auction.hub())));
  }

  private int[] standIns(int[] measuredHours) {
    AuctionHistory lead = hub.of(hub.lead());
    IntPredicate serves =
        day -> measuredHours[day] >= MIN_HOURS && lead.measuredHours(day) > 0 && !hub.isStorm(day);
    int[] days = new int[measuredHours.length];
    Arrays.setAll(
        days,
        day ->
            measuredHours[day] >= MIN_HOURS || lead.measuredHours(day) == 0
                ? day
                : mostSimilar(day, WINDOW_DAYS, serves)
                    .or(() -> mostSimilar(day, WIDE_WINDOW_DAYS, serves))
                    .orElse(day));
    return days;
  }

  /** No ordinary day has a storm's shape, so the dearest one resembles it most. */
  private Optional<Integer> mostSimilar(int day, int window, IntPredicate serves) {
    double[] shapes = hub.of(hub.lead()).past().shapes();
    boolean storm = hub.isStorm(day);
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int other : grid.daysAround(grid.date(day), window).filter(serves).toArray()) {
      double distance = 0;
      for (int clock = 0; clock < 24; clock++) {
        double shape = shapes[24 * other + clock];
        distance += storm ? -shape : Math.abs(shape - shapes[24 * day + clock]);
      }
      if (distance <= least) {
        least = distance;
        best = other;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(best);
  }

  private static int[] fewest(int[] hours, int[] others) {
    return IntStream.range(0, hours.length).map(day -> Math.min(hours[day], others[day])).toArray();
  }
}
