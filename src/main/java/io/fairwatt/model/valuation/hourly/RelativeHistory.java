package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A history in which every price is measured against its own month, so that a crisis year and a
 * cheap one give comparable shapes. The unit is the month's {@link #scale}.
 */
final class RelativeHistory {
  /** Keeps the scale of a month with a level of zero above zero, even in strict proportion. */
  private static final double LEAST_FIXED_SHARE = 0.02;

  /**
   * A calendar month's output and how it was priced.
   *
   * @param shape the output-weighted mean of {@link #shape}, over the hub's auctions
   */
  record HistoryMonth(YearMonth month, int hours, double shape) {}

  private final History history;
  private final List<Auction> auctions;
  private final double fixedScale;
  private final double spikeWeight;
  private final double[][] shape = new double[2][];
  private final double[][] basis = new double[2][];
  private final List<HistoryMonth> months = new ArrayList<>();

  RelativeHistory(History history, Seasons seasons, double spikeWeight) {
    this.history = history;
    this.spikeWeight = spikeWeight;
    auctions =
        Arrays.stream(Auction.values())
            .filter(auction -> seasons.series().contains(auction.hub()))
            .toList();
    int[] starts = history.monthStarts();
    double[] levels = new double[starts.length - 1];
    Arrays.setAll(levels, m -> level(seasons.mainAuction(), starts[m], starts[m + 1]));
    double usual =
        Math.max(Seasons.NEAR_ZERO_PRICE, Sample.of(Statistics.present(levels)).quantile(0.5));
    fixedScale = Math.max(LEAST_FIXED_SHARE, 1 - spikeWeight) * usual;
    for (Auction auction : Auction.values()) {
      shape[auction.ordinal()] = new double[history.size()];
      basis[auction.ordinal()] = new double[history.size()];
    }
    for (int m = 0; m < levels.length; m++) {
      for (Auction auction : auctions) {
        measure(auction, seasons.series().contains(auction.busbar()), starts[m], starts[m + 1]);
      }
      summarise(starts[m], starts[m + 1]);
    }
  }

  /**
   * The size in $/MWh of a month's shape and basis at a price level. It is the level itself in the
   * history's median month, and moves by the spike weight's share of any difference.
   */
  double scale(double level) {
    return fixedScale + spikeWeight * Math.abs(level);
  }

  /** Each hour's hub price less the mean of its month and period; zero for an absent auction. */
  double[] shape(Auction auction) {
    return shape[auction.ordinal()];
  }

  /** Each hour's busbar price less its hub price; zero for an absent busbar. */
  double[] basis(Auction auction) {
    return basis[auction.ordinal()];
  }

  /** The months with output and prices. */
  List<HistoryMonth> months() {
    return months;
  }

  private double level(Auction auction, int from, int to) {
    return Math.abs(Statistics.mean(Arrays.copyOfRange(history.series(auction.hub()), from, to)));
  }

  private void measure(Auction auction, boolean hasBusbar, int from, int to) {
    double scale = scale(level(auction, from, to));
    double[] hub = history.series(auction.hub());
    double[] busbar = history.series(auction.busbar());
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int i = from; i < to; i++) {
      if (!Double.isNaN(hub[i])) {
        sums[history.peak()[i] ? 0 : 1] += hub[i];
        counts[history.peak()[i] ? 0 : 1]++;
      }
    }
    for (int i = from; i < to; i++) {
      int period = history.peak()[i] ? 0 : 1;
      shape[auction.ordinal()][i] = (hub[i] - sums[period] / counts[period]) / scale;
      basis[auction.ordinal()][i] = hasBusbar ? (busbar[i] - hub[i]) / scale : 0;
    }
  }

  private void summarise(int from, int to) {
    double[] gen = history.series(Quantity.GEN);
    double mwh = 0;
    double weighted = 0;
    int values = 0;
    for (Auction auction : auctions) {
      for (int i = from; i < to; i++) {
        double value = gen[i] * shape[auction.ordinal()][i];
        if (!Double.isNaN(value)) {
          mwh += gen[i];
          weighted += value;
          values++;
        }
      }
    }
    if (mwh > 0) {
      months.add(
          new HistoryMonth(
              YearMonth.from(history.date(from)), values / auctions.size(), weighted / mwh));
    }
  }
}
