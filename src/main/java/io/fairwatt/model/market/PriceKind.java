package io.fairwatt.model.market;

/** What a published price is for: energy in real time or day-ahead, or an ancillary service. */
public enum PriceKind {
  RT,
  DA,
  /**
   * An ancillary service, priced per MW and hour. The service's name takes the place of the node's.
   */
  AS;

  public static PriceKind of(Auction auction) {
    return auction == Auction.RT ? RT : DA;
  }
}
