package io.fairwatt.model.storage;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One node's prices in $/MWh, indexed by the timeline's hours, with NaN where one is missing.
 *
 * @param traded the prices of the auction in which the battery trades
 * @param realTime the real-time prices, where the traded ones are day-ahead and both are known
 * @param intervals the traded prices in several equal intervals an hour, where those are to be used
 * @param plant the plant's output and grid limit for each MW of battery; null for a battery alone
 */
public record NodePrices(
    Timeline timeline,
    double[] traded,
    double @Nullable [] realTime,
    double @Nullable [] intervals,
    @Nullable Reserves reserves,
    @Nullable Connection plant) {
  /** A battery by itself, which trades energy by the hour. */
  public NodePrices(Timeline timeline, double[] traded, double @Nullable [] realTime) {
    this(timeline, traded, realTime, null, null, null);
  }

  public static NodePrices beside(Connection plant, Timeline timeline, double[] traded) {
    return new NodePrices(timeline, traded, null, null, null, plant);
  }

  /**
   * These prices with their shorter intervals. An hour that lacks an interval is not traded at all,
   * so that hourly and interval results cover the same time.
   */
  public NodePrices within(IntervalPrices published) {
    double[] whole = new double[published.prices().length];
    Arrays.setAll(
        whole,
        i -> Double.isNaN(traded[i / published.perHour()]) ? Double.NaN : published.prices()[i]);
    return new NodePrices(
        timeline, traded, realTime, published.perHour() == 1 ? null : whole, reserves, plant);
  }

  public NodePrices hourly() {
    return new NodePrices(timeline, traded, realTime, null, reserves, plant);
  }

  public NodePrices with(Reserves markets) {
    return new NodePrices(timeline, traded, realTime, intervals, markets, plant);
  }

  public boolean allows(Dispatch dispatch) {
    return switch (dispatch) {
      case OPTIMAL, FORECAST -> true;
      case WINDOWS, PUBLISHED -> plant == null;
      case DA_RT -> realTime != null;
      case STACKED -> reserves != null;
    };
  }

  /** How many intervals of an hour a dispatch tells apart. */
  public int perHour(Dispatch dispatch) {
    return intervals != null && (dispatch == Dispatch.OPTIMAL || dispatch == Dispatch.FORECAST)
        ? intervals.length / traded.length
        : 1;
  }

  /** The prices at which a dispatch buys, in each of its intervals. */
  public double[] buying(Dispatch dispatch) {
    return dispatch == Dispatch.STACKED
        ? Objects.requireNonNull(reserves).within(traded)
        : perHour(dispatch) > 1 ? Objects.requireNonNull(intervals) : traded;
  }

  /** The prices at which a dispatch sells, in each of its intervals. */
  public double[] selling(Dispatch dispatch) {
    return dispatch == Dispatch.DA_RT ? Objects.requireNonNull(realTime) : buying(dispatch);
  }
}
