package io.fairwatt.model.storage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/**
 * The best use of spare power in one hour's reserve markets.
 *
 * <p>Only the upward services on the upper hull of price against held hours are worth selling. The
 * first spare MW go to the dearest, until it binds all the stored energy. Further MW trade it for a
 * shorter service, and earn the price at which the line through the two meets zero hours.
 */
final class ReserveHour {
  private final Reserves reserves;
  private final double efficiency;
  private final double usableMwh;
  private final List<Service> hull = new ArrayList<>();

  // Tiers of spare power, best first: the price, and the MW for each stored MWh or each MWh of
  // room.
  private final double[] price = new double[Service.values().length];
  private final double[] mwPerStored = new double[price.length];
  private final double[] mwPerRoom = new double[price.length];
  private int tiers;

  ReserveHour(Reserves reserves, int hour, Battery battery) {
    this.reserves = reserves;
    efficiency = battery.oneWayEfficiency();
    usableMwh = battery.usableMwh();
    double down =
        reserves.prices().containsKey(Service.REGDN) ? reserves.price(Service.REGDN, hour) : 0;
    double[] slopes = findHull(hour);
    for (int k = hull.size() - 1; k >= -1; k--) {
      double up = k < 0 ? 0 : reserves.price(hull.get(k), hour) - slopes[k + 1] * held(k);
      if (down > Math.max(0, up)) {
        price[tiers] = down;
        mwPerRoom[tiers++] = 1 / (efficiency * reserves.held(Service.REGDN));
        down = 0;
      }
      if (k >= 0) {
        price[tiers] = up;
        mwPerStored[tiers++] =
            efficiency * (1 / held(k) - (k + 1 < hull.size() ? 1 / held(k + 1) : 0));
      }
    }
  }

  /** The reserves' revenue from the spare MW, with a given energy in store at the hour's end. */
  double revenue(double spareMw, double storedMwh) {
    double revenue = 0;
    double left = spareMw;
    for (int tier = 0; tier < tiers && left > 0; tier++) {
      double mw = Math.min(left, size(tier, storedMwh));
      revenue += mw * price[tier];
      left -= mw;
    }
    return revenue;
  }

  /** Reports the MW of each service that make up the {@link #revenue}. */
  void sell(double spareMw, double storedMwh, ObjDoubleConsumer<Service> sale) {
    double left = spareMw;
    double upMw = 0;
    for (int tier = 0; tier < tiers && left > 0; tier++) {
      double mw = Math.min(left, size(tier, storedMwh));
      left -= mw;
      if (mwPerRoom[tier] > 0) {
        sale.accept(Service.REGDN, mw);
      } else {
        upMw += mw;
      }
    }
    if (upMw > 0) {
      double meanHours = efficiency * storedMwh / upMw;
      int k = hull.size() - 1;
      while (k > 0 && held(k) > meanHours) {
        k--;
      }
      double longer =
          k + 1 < hull.size() ? Math.max(0, (meanHours - held(k)) / (held(k + 1) - held(k))) : 0;
      sale.accept(hull.get(k), upMw * (1 - longer));
      if (longer > 0) {
        sale.accept(hull.get(k + 1), upMw * longer);
      }
    }
  }

  private double size(int tier, double storedMwh) {
    return mwPerStored[tier] * storedMwh + mwPerRoom[tier] * (usableMwh - storedMwh);
  }

  private double held(int corner) {
    return reserves.held(hull.get(corner));
  }

  /**
   * Finds the upper hull from the origin, by the steepest rise. Returns the slope up to each
   * corner, followed by zero.
   */
  private double[] findHull(int hour) {
    double[] slopes = new double[price.length + 1];
    double fromHours = 0;
    double fromPrice = 0;
    while (true) {
      Service next = null;
      for (Service service : reserves.prices().keySet()) {
        double slope =
            (reserves.price(service, hour) - fromPrice) / (reserves.held(service) - fromHours);
        if (service != Service.REGDN
            && reserves.held(service) > fromHours
            && slope > slopes[hull.size()]) {
          slopes[hull.size()] = slope;
          next = service;
        }
      }
      if (next == null) {
        return slopes;
      }
      hull.add(next);
      fromHours = reserves.held(next);
      fromPrice = reserves.price(next, hour);
    }
  }
}
