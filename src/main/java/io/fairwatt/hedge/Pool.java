package io.fairwatt.hedge;

import static java.util.Objects.requireNonNull;

import io.fairwatt.model.book.HedgeExposure;
import io.fairwatt.model.book.Offer;
import io.fairwatt.model.book.TermSheet;
import io.fairwatt.model.book.Underlying;
import io.fairwatt.model.market.PortfolioName;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Assets that are hedged as one: all of them, or those of one market among several.
 *
 * @param rates by asset, into the pool's currency
 * @param offers none where the assets are paid in several currencies, in which no one strike can be
 *     agreed
 * @param oneMarket whether fixed MW at a hub can serve them all
 */
public record Pool(
    String name, Map<String, Double> rates, List<HedgeOffers.Candidate> offers, boolean oneMarket)
    implements Serializable {
  /** An asset's part of a pool's exposure, or the sum of such parts. */
  public record Part(String pool, HedgeExposure exposure) implements Serializable {
    Part plus(Part other) {
      return new Part(pool, exposure.plus(other.exposure));
    }
  }

  /** The name of the pool of one market's assets. */
  static String nameOf(String market) {
    return PortfolioName.IN_HEDGES + " " + market;
  }

  /** Offers that settle on the same volume and price have one key, and share their simulation. */
  List<Offer> keys() {
    return offers.stream().map(each -> each.offer().key()).distinct().toList();
  }

  /**
   * An asset's part. An offer to sell a share takes only the output that the asset has not sold,
   * and MW are spread evenly over the pool's assets.
   *
   * @param keys one for each of the exposure's underlyings
   */
  Part part(String asset, HedgeExposure exposure, List<Offer> keys, double maxRatio) {
    List<Underlying> shares = new ArrayList<>();
    for (Offer key : keys()) {
      Underlying whole = exposure.underlyings().get(keys.indexOf(key));
      shares.add(
          key.terms().volume().inMw()
              ? whole.times(1.0 / rates.size())
              : key.terms().side() == TermSheet.Side.SELL ? whole.onOpenOutput(maxRatio) : whole);
    }
    return new Part(
        name,
        new HedgeExposure(exposure.revenue(), exposure.expectedMwh(), shares)
            .at(requireNonNull(rates.get(asset))));
  }
}
