package io.fairwatt.offtake;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.offtake.bid.BidStrategy;
import java.io.Serializable;

@Table(
    name = "bid_backtest",
    key = {"case", "strategy"},
    about = "Hourly revenue in a year that the bids were not fitted on.")
record BidBacktestRow(
    String Case,
    @Meaning(
            "`cvar` is Fairwatt's bid, `median` bids the median output, `expected_value` bids the expected output where day-ahead is dearer on average, `perfect_foresight` knows the outcome, and `real_time` bids nothing.")
        BidStrategy strategy,
    int year,
    @Meaning("The hours that were settled.") int hours,
    @Meaning("The year's revenue.") double revenue,
    HourlyRisk risk)
    implements Serializable {

  /** The risk of one hour's revenue. */
  public record HourlyRisk(
      @Meaning("The variance of an hour's revenue.") double variance,
      @Meaning("The variance, counting only the hours below the mean.") double semivariance,
      @Meaning("The 5th percentile of an hour's revenue.") double p05,
      @Meaning("The mean of the worst 5% of hours.") double tailMean,
      @Meaning("The revenue of the worst hour.") double worstHour)
      implements Serializable {}
}
