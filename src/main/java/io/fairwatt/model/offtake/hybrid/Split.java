package io.fairwatt.model.offtake.hybrid;

import io.fairwatt.model.offtake.ppa.PeriodTerms;
import io.fairwatt.model.offtake.scenario.Day;
import io.fairwatt.model.offtake.scenario.SpotPrice;

/**
 * How a day's output divides between the market and the contract. The market takes the bid, an hour
 * that falls short of its bid buys the rest back in real time, and the buyer takes what is left.
 * Where the plant stops, the whole bid is bought back, and the buyer pays for its share and gets
 * nothing.
 *
 * @param spotRevenue in $, net of what was bought back
 * @param buyerValue what the buyer's energy would have cost in the market, in $
 * @param meanRt the price of a shortfall on the contract, in $/MWh
 */
record Split(
    double bidMwh,
    double boughtBackMwh,
    double spotRevenue,
    double deliveredMwh,
    double buyerValue,
    double meanRt) {

  public static Split of(Day day, AffinePolicy policy, SpotPrice spotPrice) {
    double bidMwh = 0;
    double boughtBackMwh = 0;
    double spotRevenue = 0;
    double deliveredMwh = 0;
    double deliveredValue = 0;
    for (int hour = 0; hour < Day.HOURS; hour++) {
      double bid = policy.bidMwh(hour, day.genMwh());
      double left = day.genMwh()[hour] - bid;
      bidMwh += bid;
      double shortMwh = day.stops(hour) ? bid : Math.max(-left, 0);
      boughtBackMwh += Math.min(bid, shortMwh);
      spotRevenue += day.da()[hour] * bid - day.rt()[hour] * shortMwh;
      deliveredMwh += Math.max(left, 0);
      deliveredValue += day.stops(hour) ? 0 : day.rt()[hour] * Math.max(left, 0);
    }
    double buyerValue = deliveredMwh * spotPrice.of(deliveredMwh, deliveredValue, day.meanRt());
    return new Split(bidMwh, boughtBackMwh, spotRevenue, deliveredMwh, buyerValue, day.meanRt());
  }

  /** What the buyer pays for the day, in $. */
  public double payment(PeriodTerms daily) {
    return daily.payment(deliveredMwh, meanRt);
  }

  public double revenue(PeriodTerms daily) {
    return spotRevenue + payment(daily);
  }
}
