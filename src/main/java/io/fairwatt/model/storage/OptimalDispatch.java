package io.fairwatt.model.storage;

import java.util.Arrays;

/**
 * The exact optimum of the dispatch linear program, by a forward dynamic program.
 *
 * <p>The best margin so far is a concave, piecewise linear function of the stored energy. It is
 * held as its pieces: lots of energy, sorted by what one more stored MWh would cost. Each hour
 * begins as a full discharge and offers two lots, one that undoes the discharge and one that
 * charges. The store cannot go below empty, so the cheapest lots are bought; it cannot go above
 * full, so the dearest lapse. What was bought of an hour's lots is that hour's dispatch.
 *
 * <p>An instance reuses its buffers and is not thread-safe.
 */
public final class OptimalDispatch {
  /** Lots below this size are rounding error. */
  private static final double DUST_MWH = 1e-12;

  private final double usableMwh;
  private final double efficiency;
  private final double fullDischargeMwh;
  private final double wearCost;

  // The open lots, dearest first, so that buying takes from the end.
  private double[] lotCost = new double[64];
  private double[] lotMwh = new double[64];
  private int[] lotHour = new int[64];
  private int first;
  private int end;

  public OptimalDispatch(Battery battery) {
    usableMwh = battery.usableMwh();
    efficiency = battery.oneWayEfficiency();
    fullDischargeMwh = 1 / efficiency;
    wearCost = battery.wearCostPerMwh();
  }

  /** The best schedule from an empty store. The battery rests in hours without a price. */
  public Schedule schedule(double[] prices) {
    Schedule schedule = new Schedule(prices.length);
    solve(prices, prices.length, 0, schedule);
    return schedule;
  }

  /** Overwrites the first {@code hours} of {@code into} with the best schedule. */
  void solve(double[] prices, int hours, double initialMwh, Schedule into) {
    double[] boughtMwh = into.chargeMwh;
    Arrays.fill(boughtMwh, 0, hours, 0);
    first = 0;
    end = 0;
    double lowestMwh = initialMwh;
    double highestMwh = initialMwh;
    for (int hour = 0; hour < hours; hour++) {
      if (Double.isNaN(prices[hour])) {
        continue;
      }
      offerLots(prices[hour], hour);
      lowestMwh -= fullDischargeMwh;
      if (lowestMwh < 0) {
        buyCheapest(-lowestMwh, boughtMwh);
        lowestMwh = 0;
      }
      highestMwh += efficiency;
      if (highestMwh > usableMwh) {
        lapseDearest(highestMwh - usableMwh);
        highestMwh = usableMwh;
      }
    }
    // Energy left at the end is worthless, so only lots that pay to be taken are bought.
    for (int lot = end - 1; lot >= first && lotCost[lot] < 0; lot--) {
      boughtMwh[lotHour[lot]] += lotMwh[lot];
    }
    for (int hour = 0; hour < hours; hour++) {
      settle(prices[hour], boughtMwh[hour], hour, into);
    }
  }

  /** At a price this far below zero, charging and discharging within the hour beats resting. */
  private boolean lossesPay(double price) {
    return (price - wearCost) * efficiency > price * fullDischargeMwh;
  }

  private void offerLots(double price, int hour) {
    if (end + 2 > lotCost.length) {
      makeRoom();
    }
    if (lossesPay(price)) {
      double swingMwh = fullDischargeMwh + efficiency;
      double cost = (2 * price - wearCost) / swingMwh;
      put(shiftUpTo(cost, end, 1), cost, swingMwh, hour);
      end++;
    } else {
      // Resting never costs more than charging, so one pass places both. Ties go to resting, so
      // that equal prices cause no cycling.
      double restCost = (price - wearCost) * efficiency;
      double chargeCost = price * fullDischargeMwh;
      int gap = shiftUpTo(Math.nextDown(restCost), end, 2);
      put(gap + 1, restCost, fullDischargeMwh, hour);
      put(shiftUpTo(chargeCost, gap, 1), chargeCost, efficiency, hour);
      end += 2;
    }
  }

  /**
   * Moves up the lots before {@code from} that cost no more than this, and gives the gap's start.
   */
  private int shiftUpTo(double cost, int from, int places) {
    int gap = from;
    while (gap > first && lotCost[gap - 1] <= cost) {
      gap--;
      put(gap + places, lotCost[gap], lotMwh[gap], lotHour[gap]);
    }
    return gap;
  }

  private void put(int lot, double cost, double mwh, int hour) {
    lotCost[lot] = cost;
    lotMwh[lot] = mwh;
    lotHour[lot] = hour;
  }

  private void buyCheapest(double mwh, double[] boughtMwh) {
    double wanted = mwh;
    while (wanted > DUST_MWH && end > first) {
      int lot = end - 1;
      if (lotMwh[lot] > wanted + DUST_MWH) {
        boughtMwh[lotHour[lot]] += wanted;
        lotMwh[lot] -= wanted;
        return;
      }
      boughtMwh[lotHour[lot]] += lotMwh[lot];
      wanted -= lotMwh[lot];
      end--;
    }
  }

  private void lapseDearest(double mwh) {
    double excess = mwh;
    while (excess > DUST_MWH && end > first) {
      if (lotMwh[first] > excess + DUST_MWH) {
        lotMwh[first] -= excess;
        return;
      }
      excess -= lotMwh[first++];
    }
  }

  private void makeRoom() {
    int capacity = Math.max(lotCost.length, 4 * (end - first));
    lotCost = Arrays.copyOfRange(lotCost, first, first + capacity);
    lotMwh = Arrays.copyOfRange(lotMwh, first, first + capacity);
    lotHour = Arrays.copyOfRange(lotHour, first, first + capacity);
    end -= first;
    first = 0;
  }

  private void settle(double price, double boughtMwh, int hour, Schedule into) {
    double change = boughtMwh - fullDischargeMwh;
    double charge = 0;
    double discharge = 0;
    if (lossesPay(price)) {
      charge = Math.min(1, boughtMwh / (fullDischargeMwh + efficiency));
      discharge = 1 - charge;
    } else if (change > DUST_MWH) {
      charge = Math.min(1, change * fullDischargeMwh);
    } else if (change < -DUST_MWH && !Double.isNaN(price)) {
      discharge = Math.min(1, -change * efficiency);
    }
    into.chargeMwh[hour] = charge;
    into.dischargeMwh[hour] = discharge;
  }
}
