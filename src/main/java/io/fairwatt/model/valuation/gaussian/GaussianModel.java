package io.fairwatt.model.valuation.gaussian;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Measure;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Subperiod;
import io.fairwatt.model.valuation.ValuationModel;
import java.util.ArrayList;
import java.util.List;

/**
 * Draws each subperiod's hub price as its forward plus a normal shock with the hourly deviation of
 * the history. The asset's price at a level is the volume-weighted mean of every subperiod's price
 * at that level, undiscounted and without degradation.
 */
public final class GaussianModel implements ValuationModel {
  private static final double OFFPEAK_VOLATILITY_SHARE = 0.7;

  private final Plan plan;

  public GaussianModel(Plan plan) {
    this.plan = plan;
  }

  /** The one product that this model prices. */
  public static Product product(Plan plan) {
    return plan.seasons().mainAuction() == Auction.RT ? Product.RT_HUB : Product.DA_HUB;
  }

  /** Each subperiod's share of the term's output, when the average history year repeats. */
  public static double[] weights(Plan plan) {
    Asset asset = plan.asset();
    double[] mwh =
        plan.subperiods().stream()
            .mapToDouble(
                s ->
                    plan.seasons().mwh()[s.bucket()]
                        * asset.life().share(asset.market(), s.month(), s.period()))
            .toArray();
    double total = Statistics.mean(mwh) * mwh.length;
    for (int i = 0; i < mwh.length; i++) {
      mwh[i] /= total;
    }
    return mwh;
  }

  @Override
  public List<Series> simulate(int first, int count) {
    Auction auction = plan.seasons().mainAuction();
    double sigma = Statistics.standardDeviation(plan.history().series(auction.hub()));
    RandomStreams streams =
        RandomStreams.seeded(plan.terms().seed()).child("gaussian").child(plan.asset().name());
    double[][] prices = new double[plan.subperiods().size()][count];
    for (int s = 0; s < count; s++) {
      var normal = streams.child(first + s).normal();
      for (int i = 0; i < prices.length; i++) {
        Subperiod subperiod = plan.subperiods().get(i);
        double share = subperiod.period() == Period.PEAK ? 1 : OFFPEAK_VOLATILITY_SHARE;
        prices[i][s] = subperiod.anchor(auction) + sigma * share * normal.sample();
      }
    }
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < prices.length; i++) {
      series.add(
          new Series(
              new SeriesKey(Measure.SUBPERIOD_PRICE, Policy.TAKE_ALL, product(plan), i),
              prices[i]));
    }
    return series;
  }
}
