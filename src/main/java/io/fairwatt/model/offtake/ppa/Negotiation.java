package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.RiskAppetite;
import io.fairwatt.model.risk.Tail;
import java.io.Serializable;

/**
 * What the two sides ask of a contract.
 *
 * @param buyerConfidence the share of scenarios, above 0 and up to 1, in which the buyer must pay
 *     no more than the market
 * @param lowestShare the least quantity, as a positive share of expected output
 */
public record Negotiation(
    RiskAppetite seller, double buyerConfidence, double lowestShare, double highestShare)
    implements Serializable {
  /**
   * A relative margin on the price, so that rounding cannot push the buyer's marginal scenario into
   * regret.
   */
  private static final double MARGIN = 1e-12;

  /**
   * The highest price that the buyer accepts.
   *
   * @param breakEven for each scenario, the price at which the contract costs what the market does
   */
  public double highestPrice(double[] breakEven, Tail tail) {
    int satisfied = Math.max(1, (int) Math.ceil(breakEven.length * buyerConfidence - 1e-9));
    double price = tail.orderStatistic(breakEven, breakEven.length - satisfied);
    return price * (1 - Math.signum(price) * MARGIN);
  }

  /** The quantity from the band's lowest share of expected output, at 0, to its highest, at 1. */
  public double quantityMwh(double expectedMwh, double position) {
    return expectedMwh * (lowestShare + position * (highestShare - lowestShare));
  }

  /** A note for the reader if the quantity lies at an edge of its band, and else an empty text. */
  public String bindingEdge(double expectedMwh, double quantityMwh) {
    double share = quantityMwh / expectedMwh;
    // The search's objective is rough, so it may stop just inside an edge that it presses against.
    double near = 0.005 * (highestShare - lowestShare) + 1e-9;
    return share <= lowestShare + near
        ? "quantity at the band's lower edge"
        : share >= highestShare - near ? "quantity at the band's upper edge" : "";
  }

  /** The share of scenarios in which the buyer pays no more than the market. */
  public static double noRegret(double[] payment, double[] marketValue) {
    int satisfied = 0;
    for (int i = 0; i < payment.length; i++) {
      satisfied += payment[i] <= marketValue[i] ? 1 : 0;
    }
    return (double) satisfied / payment.length;
  }
}
