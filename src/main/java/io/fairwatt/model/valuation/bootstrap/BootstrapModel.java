package io.fairwatt.model.valuation.bootstrap;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.risk.RandomStreams;
import io.fairwatt.model.valuation.CaptureModel;
import io.fairwatt.model.valuation.Denominator;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.Series;
import io.fairwatt.model.valuation.SeriesKey;
import io.fairwatt.model.valuation.Subperiod;
import java.util.ArrayList;
import java.util.List;

/**
 * For each subperiod, draws one historical hour of the same month and period, scales its hub prices
 * to the forward and adds its basis.
 */
public final class BootstrapModel implements CaptureModel {
  /** A pool row: each hub's deviation from its seasonal mean, then each basis; RT before DA. */
  private static final int ROW = 4;

  /**
   * A tolerance per MWh. Scaling leaves a price of zero slightly off to either side, and it must
   * still count as not negative.
   */
  private static final double ROUNDING = 1e-9;

  private final Plan plan;
  private final double[][] pools = new double[Period.BUCKETS][];

  public BootstrapModel(Plan plan) {
    this.plan = plan;
    for (int bucket = 0; bucket < Period.BUCKETS; bucket++) {
      pools[bucket] = pool(bucket);
    }
  }

  /** Whether dividing by this seasonal mean, or scaling to this forward, would distort shocks. */
  public static boolean usesAdditiveShocks(double seasonalMean, double anchor) {
    return seasonalMean < Seasons.NEAR_ZERO_PRICE || anchor <= 0;
  }

  @Override
  public List<Series> simulate(int first, int count) {
    RandomStreams streams =
        RandomStreams.seeded(plan.terms().seed()).child("bootstrap").child(plan.asset().name());
    BootstrapTotals totals = new BootstrapTotals(count);
    for (int index = 0; index < plan.subperiods().size(); index++) {
      Subperiod subperiod = plan.subperiods().get(index);
      // Keyed by the month itself, so that a longer term keeps the shorter one's draws.
      long key = streams.child(subperiod.month().getYear() * 24L + subperiod.bucket()).key();
      totals.add(subperiod, key, first);
    }
    return totals.series();
  }

  @Override
  public double expectedPrice(Product product) {
    double price = plan.volumeWeightedPrice(product);
    for (Auction auction : Auction.values()) {
      double daShare = product.daShare(plan.terms().daWeight());
      double share = auction == Auction.DA ? daShare : 1 - daShare;
      if (product.atBusbar() && share > 0) {
        double basis = 0;
        for (Subperiod subperiod : plan.subperiods()) {
          basis +=
              subperiod.presentMwh()
                  * (plan.seasons().mean(auction.busbar(), subperiod.bucket())
                      - plan.seasons().mean(auction.hub(), subperiod.bucket()));
        }
        price += share * basis * plan.shock().basisFactor() / plan.presentMwh();
      }
    }
    return price;
  }

  /**
   * A bucket's pool of rows. Series that the history lacks stay zero, and their products are never
   * reported.
   */
  private double[] pool(int bucket) {
    History hours = plan.seasons().pools().get(bucket);
    double[] pool = new double[ROW * hours.size()];
    for (Auction auction : Auction.values()) {
      double[] hub = hours.series(auction.hub());
      double[] busbar = hours.series(auction.busbar());
      double mean = plan.seasons().mean(auction.hub(), bucket);
      boolean hasBasis = has(auction.busbar());
      for (int row = 0; has(auction.hub()) && row < hours.size(); row++) {

        pool[ROW * row + auction.ordinal()] = (hub[row] - mean) * plan.shock().volatilityFactor();
        pool[ROW * row + 2 + auction.ordinal()] =
            hasBasis ? (busbar[row] - hub[row]) * plan.shock().basisFactor() : 0;
      }
    }
    return pool;
  }

  private boolean has(Quantity quantity) {
    return plan.seasons().series().contains(quantity);
  }

  /**
   * The factor on a deviation from the mean: forward x (price / mean) equals forward + (price -
   * mean) x (forward / mean).
   */
  private double shockScale(Subperiod subperiod, Auction auction) {
    double mean = plan.seasons().mean(auction.hub(), subperiod.bucket());
    return !has(auction.hub()) || usesAdditiveShocks(mean, subperiod.anchor(auction))
        ? 1
        : subperiod.anchor(auction) / mean;
  }

  /**
   * Running sums by simulation. Drawing and adding are separate loops so that adding vectorises.
   */
  private final class BootstrapTotals {
    private final double[][] prices;
    private final double[][] revenue;
    private final double[][] absoluteRevenue;
    private final double[] takenMwh;
    private final double[][] deliveredMwh;
    private final List<Product> products = plan.products();
    private final boolean exclusive = plan.terms().denominator() == Denominator.EXCLUSIVE;

    BootstrapTotals(int count) {
      prices = new double[Product.COUNT][count];
      revenue = new double[Product.COUNT][count];
      absoluteRevenue = new double[Product.COUNT][count];
      takenMwh = new double[count];
      deliveredMwh = new double[Product.COUNT][count];
    }

    void add(Subperiod subperiod, long key, int first) {
      draw(subperiod, key, first);
      blend(Product.DMB_HUB, Product.DA_HUB, Product.RT_HUB);
      blend(Product.DMB_BUSBAR, Product.DA_BUSBAR, Product.RT_BUSBAR);
      for (Product product : products) {
        int p = product.ordinal();
        accumulate(prices[p], subperiod.presentMwh(), revenue[p], absoluteRevenue[p]);
        deliver(prices[p], subperiod.presentMwh(), deliveredMwh[p]);
      }
      for (int s = 0; exclusive && s < takenMwh.length; s++) {
        boolean taken = false;
        for (Product product : products) {
          taken |= prices[product.ordinal()][s] >= -ROUNDING;
        }
        takenMwh[s] += taken ? subperiod.presentMwh() : 0;
      }
    }

    private void draw(Subperiod subperiod, long key, int first) {
      double[] pool = pools[subperiod.bucket()];
      long rows = pool.length / ROW;
      double rtAnchor = subperiod.rtAnchor();
      double daAnchor = subperiod.daAnchor();
      double rtScale = shockScale(subperiod, Auction.RT);
      double daScale = shockScale(subperiod, Auction.DA);
      double[] rtHub = prices[Product.RT_HUB.ordinal()];
      double[] daHub = prices[Product.DA_HUB.ordinal()];
      double[] rtBusbar = prices[Product.RT_BUSBAR.ordinal()];
      double[] daBusbar = prices[Product.DA_BUSBAR.ordinal()];
      for (int s = 0; s < rtHub.length; s++) {
        int row = ROW * (int) (((RandomStreams.childKey(key, first + s) >>> 32) * rows) >>> 32);
        double rt = rtAnchor + rtScale * pool[row];
        double da = daAnchor + daScale * pool[row + 1];
        rtHub[s] = rt;
        daHub[s] = da;
        rtBusbar[s] = rt + pool[row + 2];
        daBusbar[s] = da + pool[row + 3];
      }
    }

    private void blend(Product blended, Product dayAhead, Product realTime) {
      double[] out = prices[blended.ordinal()];
      double[] da = prices[dayAhead.ordinal()];
      double[] rt = prices[realTime.ordinal()];
      double daWeight = plan.terms().daWeight();
      for (int s = 0; s < out.length; s++) {
        out[s] = daWeight * da[s] + (1 - daWeight) * rt[s];
      }
    }

    private static void accumulate(double[] price, double mwh, double[] sum, double[] absolute) {
      for (int s = 0; s < price.length; s++) {
        double value = price[s] * mwh;
        sum[s] += value;
        absolute[s] += Math.abs(value);
      }
    }

    /**
     * Adds the energy where the price is not negative, by sums alone: a branch would not vectorise.
     */
    private static void deliver(double[] price, double mwh, double[] sum) {
      for (int s = 0; s < price.length; s++) {
        double margin = price[s] + ROUNDING;
        double oneOrFarBelowZero = 1 + (margin - Math.abs(margin)) * 1e100;
        sum[s] += (oneOrFarBelowZero + Math.abs(oneOrFarBelowZero)) * (mwh / 2);
      }
    }

    List<Series> series() {
      List<Series> series = new ArrayList<>();
      double presentMwh = 0;
      for (Subperiod subperiod : plan.subperiods()) {
        presentMwh += subperiod.presentMwh();
      }
      for (Product product : products) {
        double[] takeAll = revenue[product.ordinal()];
        double[] noTake = absoluteRevenue[product.ordinal()];
        double[] delivered = deliveredMwh[product.ordinal()];
        for (int s = 0; s < takeAll.length; s++) {
          double mwh = exclusive ? takenMwh[s] : presentMwh;
          // max(x, 0) is (x + |x|) / 2. A scenario that takes nothing earns nothing.
          double taken = (takeAll[s] + noTake[s]) / 2;
          noTake[s] = mwh == 0 ? 0 : taken / mwh;
          delivered[s] = delivered[s] == 0 ? 0 : taken / delivered[s];
          takeAll[s] /= presentMwh;
        }
        series.add(new Series(SeriesKey.price(Policy.TAKE_ALL, product), takeAll));
        series.add(new Series(SeriesKey.price(Policy.NO_TAKE, product), noTake));
        series.add(new Series(SeriesKey.deliveredPrice(product), delivered));
      }
      return series;
    }
  }
}
