package io.fairwatt.model.valuation;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.market.Quantity;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The plan on which each product is valued. A plan pools the hours that have all its prices, so
 * day-ahead prices for one year of three would confine real time to that year. An auction with a
 * clearly longer history therefore gets a plan without the other, and only blends need both.
 */
public final class AuctionPlans {
  /**
   * How many times longer an auction's history must be to get its own plan. Scattered gaps are not
   * worth a second simulation.
   */
  private static final double CLEARLY_LONGER = 1.1;

  private final Plan joint;
  private final Map<Auction, Plan> alone = new EnumMap<>(Auction.class);

  public AuctionPlans(Plant plant, Plan joint) {
    this.joint = joint;
    History history = joint.history();
    for (Auction auction : Auction.values()) {
      List<Quantity> own =
          Stream.of(auction.hub(), auction.busbar())
              .filter(joint.seasons().series()::contains)
              .toList();
      boolean longer =
          history.hoursWith(own) > CLEARLY_LONGER * pooledHours(joint)
              || (joint.seasons().auctions().size() > 1
                  && isClearlyLonger(plant.hubHistory(), auction));
      if (!own.isEmpty() && longer) {
        alone.put(auction, Plan.of(plant.withHistories(each -> each.keeping(own)), joint.terms()));
      }
    }
  }

  /** Whether an auction has hub prices in clearly more hours than both have. */
  public static boolean isClearlyLonger(History history, Auction auction) {
    return history.hoursWith(List.of(auction.hub()))
        > CLEARLY_LONGER * history.hoursWith(List.of(Quantity.RT_HUB, Quantity.DA_HUB));
  }

  /** The plan with every series. */
  public Plan joint() {
    return joint;
  }

  /** The plan of a product, or of the nearest one that the history can price. */
  public Plan of(Product wanted) {
    Product hub = joint.settledAs(wanted).hub();
    return hub == Product.DMB_HUB ? joint : of(hub == Product.DA_HUB ? Auction.DA : Auction.RT);
  }

  /** The plan of a product, or the joint plan if that one cannot price the other products too. */
  public Plan of(Product wanted, List<Product> others) {
    return of(wanted).products().containsAll(others) ? of(wanted) : joint;
  }

  public Plan of(Auction auction) {
    return alone.getOrDefault(auction, joint);
  }

  /** Every plan, the joint one first. Usually it is the only one. */
  public List<Plan> all() {
    return Stream.concat(Stream.of(joint), alone.values().stream()).toList();
  }

  /** How many more hours the longest plan has than the joint one, which prices the blends. */
  public int hoursBeyondTheBlend() {
    return all().stream().mapToInt(AuctionPlans::pooledHours).max().orElseThrow()
        - pooledHours(joint);
  }

  private static int pooledHours(Plan plan) {
    return plan.seasons().pools().stream().mapToInt(History::size).sum();
  }
}
