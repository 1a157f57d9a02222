package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.offtake.bid.BidStrategy;
import java.io.Serializable;

/** How a strategy's hourly revenue turned out in a year that it was not fitted on, in $ and $². */
@Table(
    name = "bid_backtest",
    key = {"case", "strategy"})
public record BidBacktestRow(
    String Case, BidStrategy strategy, int year, int hours, double revenue, HourlyRisk risk)
    implements Serializable {

  /**
   * Of the revenue in an hour.
   *
   * @param tailMean the mean of the worst 5% of hours
   */
  public record HourlyRisk(
      double variance, double semivariance, double p05, double tailMean, double worstHour)
      implements Serializable {}
}
