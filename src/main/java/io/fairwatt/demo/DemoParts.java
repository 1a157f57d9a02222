package io.fairwatt.demo;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;

/** One plant as an owner has it: a meter's file, and the operator's prices in another. */
final class DemoParts {
  private static final String HUB = "DEMO_HUB";
  private static final String NODE = "DEMO_MESA";

  private DemoParts() {}

  static String meter(History history) {
    StringBuilder text = new StringBuilder("Timestamp,Generation (MWh)\n");
    for (int i = 0; i < history.size(); i++) {
      text.append(Market.instant(history.epochHours()[i]))
          .append(',')
          .append(rounded(history.series(Quantity.GEN)[i]))
          .append('\n');
    }
    return text.toString();
  }

  static String prices(Market market, History history) {
    StringBuilder text = new StringBuilder("time,market,run,node,price\n");
    for (int i = 0; i < history.size(); i++) {
      for (Auction auction : Auction.values()) {
        String start =
            Market.instant(history.epochHours()[i]) + "," + market.name() + "," + auction + ",";
        text.append(start + HUB + "," + rounded(history.series(auction.hub())[i]) + "\n");
        text.append(start + NODE + "," + rounded(history.series(auction.busbar())[i]) + "\n");
      }
    }
    return text.toString();
  }

  private static double rounded(double value) {
    return Math.rint(100 * value) / 100;
  }
}
