package io.fairwatt.model.valuation;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import java.io.Serializable;
import java.time.YearMonth;

/**
 * The peak or off-peak hours of one month of the term.
 *
 * @param mwh planned output on the days on which the plant operates, after degradation
 * @param rtAnchor the expected real-time hub price, $/MWh; 0 where the history has no such prices
 * @param source where the anchors come from
 */
public record Subperiod(
    YearMonth month,
    Period period,
    int hours,
    double mwh,
    double discountFactor,
    double rtAnchor,
    double daAnchor,
    AnchorSource source)
    implements Serializable {

  /** Where an anchor, the expected hub price, comes from. */
  public enum AnchorSource {
    QUOTE,
    EXTENSION,
    SEASONAL_MEAN
  }

  public boolean quoted() {
    return source == AnchorSource.QUOTE;
  }

  public int bucket() {
    return period.bucket(month.getMonthValue());
  }

  public double anchor(Auction auction) {
    return auction == Auction.RT ? rtAnchor : daAnchor;
  }

  /** The expected hub price in a product's blend of auctions. */
  public double anchor(Product product, double daWeight) {
    double daShare = product.daShare(daWeight);
    return daShare * daAnchor + (1 - daShare) * rtAnchor;
  }

  public double presentMwh() {
    return mwh * discountFactor;
  }

  /** The same hours under other forwards. */
  public Subperiod anchoredAt(double rt, double da) {
    return new Subperiod(month, period, hours, mwh, discountFactor, rt, da, source);
  }

  Subperiod producing(double otherMwh) {
    return new Subperiod(
        month, period, hours, otherMwh, discountFactor, rtAnchor, daAnchor, source);
  }
}
