package io.fairwatt.model.storage;

import java.util.function.IntToDoubleFunction;

/**
 * The exact optimum of one MW of battery beside a plant, by {@link Lots}.
 *
 * <p>An hour's margin is linear in charge and discharge but for one bend, where the plant starts or
 * stops curtailing. So the best margin for a change in the store is the upper hull of a few
 * corners, and the hull's edges are the hour's lots. An instance is not thread-safe.
 */
final class ColocatedDispatch {
  /**
   * A tiny cost per MWh discharged. Curtailed energy is free, and without this the battery would
   * cycle it for no gain.
   */
  private static final double TIE_BREAK = 1e-7;

  private final Lots lots;
  private final double efficiency;

  // The hour's corners, by rising change in the store.
  private final double[] change = new double[10];
  private final double[] margin = new double[10];
  private final double[] discharge = new double[10];
  private int corners;

  ColocatedDispatch(Battery battery) {
    lots = new Lots(battery.usableMwh());
    efficiency = battery.oneWayEfficiency();
  }

  /** Solves as {@link OptimalDispatch#solve} does, behind a plant's connection. */
  void solve(
      double[] prices,
      Connection site,
      IntToDoubleFunction wear,
      int hours,
      double initialMwh,
      Schedule into) {
    double[] boughtMwh = into.chargeMwh;
    lots.open(initialMwh, boughtMwh, hours);
    for (int hour = 0; hour < hours; hour++) {
      if (!Double.isNaN(prices[hour])) {
        findHull(site, hour, prices[hour], wear.applyAsDouble(hour));
        for (int edge = 1; edge < corners; edge++) {
          double mwh = change[edge] - change[edge - 1];
          lots.offer((margin[edge - 1] - margin[edge]) / mwh, mwh, hour);
        }
        lots.next(-change[0], change[corners - 1]);
      }
    }
    lots.close();
    for (int hour = 0; hour < hours; hour++) {
      if (Double.isNaN(prices[hour])) {
        into.store(hour, 0, efficiency);
      } else if (mayOverlap(site, hour, prices[hour])) {
        findHull(site, hour, prices[hour], wear.applyAsDouble(hour));
        settleOnHull(hour, change[0] + boughtMwh[hour], into);
      } else {
        into.store(hour, boughtMwh[hour] - Math.min(1, site.limitMw()) / efficiency, efficiency);
      }
    }
  }

  /**
   * Whether charging and discharging in the same hour can pay. Wasting energy pays only where the
   * site is paid to import or to generate, now or once it has made room.
   */
  private static boolean mayOverlap(Connection site, int hour, double price) {
    return site.credit()[hour] > 0 || (site.gridCharging() && (price < 0 || site.limitMw() < 1));
  }

  private void findHull(Connection site, int hour, double price, double wear) {
    double output = site.outputMwh()[hour];
    double most = Math.min(1, site.limitMw());
    double least = Math.max(-1, site.leastExportMwh() - output);
    double bend =
        Math.max(
            least,
            Math.min(
                most, site.runs(hour, price) ? site.limitMw() - output : site.leastExportMwh()));
    boolean overlap = mayOverlap(site, hour, price);
    corners = 0;
    for (int corner = 0; corner < 4; corner++) {
      double net =
          corner == 0
              ? most
              : corner == 1 ? Math.max(bend, 0) : corner == 2 ? Math.min(bend, 0) : least;
      double sales = site.sales(hour, price, net);
      if (overlap) {
        double out = (1 + net) / 2;
        insert(net, site.gridCharging() ? out : Math.min(out, output + net), sales, wear);
      }
      insert(net, Math.max(net, 0), sales, wear);
    }
    // Without the grid, the charge cannot pass the output, which gives the hour one more corner.
    double allOutput = 1 - 2 * output;
    if (overlap && !site.gridCharging() && allOutput > least && allOutput < most) {
      insert(allOutput, 1 - output, site.sales(hour, price, allOutput), wear);
    }
    keepUpperHull();
  }

  /** Inserts a corner in order. Of two with the same change in the store, the better stays. */
  private void insert(double net, double out, double sales, double wear) {
    double stored = (out - net) * efficiency - out / efficiency;
    double earned = sales - (wear + TIE_BREAK) * out;
    int at = corners;
    while (at > 0 && change[at - 1] > stored + Lots.TOLERANCE_MWH) {
      at--;
    }
    if (at > 0 && change[at - 1] > stored - Lots.TOLERANCE_MWH) {
      if (earned <= margin[--at]) {
        return;
      }
    } else {
      for (int corner = corners++; corner > at; corner--) {
        move(corner - 1, corner);
      }
    }
    change[at] = stored;
    margin[at] = earned;
    discharge[at] = out;
  }

  private void keepUpperHull() {
    int kept = 0;
    for (int corner = 0; corner < corners; corner++) {
      while (kept > 1
          && (margin[kept - 1] - margin[kept - 2]) * (change[corner] - change[kept - 1])
              < (margin[corner] - margin[kept - 1]) * (change[kept - 1] - change[kept - 2])) {
        kept--;
      }
      move(corner, kept++);
    }
    corners = kept;
  }

  private void move(int from, int to) {
    change[to] = change[from];
    margin[to] = margin[from];
    discharge[to] = discharge[from];
  }

  private void settleOnHull(int hour, double stored, Schedule into) {
    int edge = 1;
    while (edge < corners - 1 && change[edge] < stored) {
      edge++;
    }
    double share = (stored - change[edge - 1]) / (change[edge] - change[edge - 1]);
    double out = discharge[edge - 1] + share * (discharge[edge] - discharge[edge - 1]);
    double in = (stored + out / efficiency) / efficiency;
    into.dischargeMwh[hour] = out > Lots.TOLERANCE_MWH ? out : 0;
    into.chargeMwh[hour] = in > Lots.TOLERANCE_MWH ? in : 0;
  }
}
