package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Horizon;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Subperiod;
import java.io.Serializable;
import java.util.Arrays;

/**
 * How much present value rides on a hub's forwards: the change in value if one of them doubled, at
 * today's slope.
 *
 * @param asset whose curve it is
 * @param contracts for each month from the first open one, for its peak and then its off-peak
 *     forward
 * @param whole the same for the contracts and the plants together
 */
public record CurveExposure(String asset, double[] contracts, double[] whole)
    implements Serializable {
  /**
   * The exposure of a holding over a term that lies within its plan's, converted at an exchange
   * rate.
   */
  public static CurveExposure of(
      Holding holding, Plan plan, Product sold, Horizon term, double rate) {
    double[] worth = new double[holding.assetMwh().length];
    Arrays.setAll(
        worth,
        at -> {
          Subperiod hours =
              plan.subperiod(
                  plan.terms().horizon().indexOf(term.month(at / 2)), Period.values()[at % 2]);
          return rate * hours.discountFactor() * hours.anchor(sold.hub(), plan.terms().daWeight());
        });
    double[] contracts = Vectors.product(worth, holding.contractMwh());
    double[] whole = Vectors.product(worth, holding.assetMwh());
    Vectors.add(whole, 1, contracts);
    return new CurveExposure(holding.asset(), contracts, whole);
  }

  /** The sum of two exposures, on the first one's curve. */
  public CurveExposure plus(CurveExposure other) {
    return new CurveExposure(
        asset, Vectors.exactSum(contracts, other.contracts), Vectors.exactSum(whole, other.whole));
  }
}
