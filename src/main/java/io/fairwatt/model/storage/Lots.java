package io.fairwatt.model.storage;

import java.util.Arrays;

/**
 * The forward dynamic program behind every exact dispatch.
 *
 * <p>The best margin so far is a concave, piecewise linear function of the stored energy. It is
 * held as its pieces: lots of energy, sorted by what one more stored MWh would cost. Each interval
 * begins as a full discharge and offers lots that undo the discharge and then charge. The store
 * cannot go below empty, so the cheapest lots are bought; it cannot go above full, so the dearest
 * lapse. What was bought of an interval's lots is that interval's dispatch.
 */
final class Lots {
  /** Lots below this size are rounding error. */
  static final double TOLERANCE_MWH = 1e-12;

  private static final int MAX_IN_AN_INTERVAL = 8;

  private final double usableMwh;

  // The open lots, dearest first, so that buying takes from the end.
  private double[] lotCost = new double[64];
  private double[] lotMwh = new double[64];
  private int[] lotInterval = new int[64];
  private int first;
  private int end;
  private double lowestMwh;
  private double highestMwh;
  private double[] boughtMwh = {};

  Lots(double usableMwh) {
    this.usableMwh = usableMwh;
  }

  /** Starts a run, which adds up in {@code bought} what it buys of each interval's lots. */
  void open(double initialMwh, double[] bought, int intervals) {
    Arrays.fill(bought, 0, intervals, 0);
    boughtMwh = bought;
    first = 0;
    end = 0;
    lowestMwh = initialMwh;
    highestMwh = initialMwh;
  }

  void offer(double cost, double mwh, int interval) {
    put(shiftUpTo(cost, end, 1), cost, mwh, interval);
    end++;
  }

  /**
   * Offers an interval's two lots, for resting and for charging. Resting never costs more, so one
   * pass places both. Ties go to resting, so that equal prices cause no cycling.
   */
  void offer(double restCost, double restMwh, double chargeCost, double chargeMwh, int interval) {
    int gap = shiftUpTo(Math.nextDown(restCost), end, 2);
    put(gap + 1, restCost, restMwh, interval);
    put(shiftUpTo(chargeCost, gap, 1), chargeCost, chargeMwh, interval);
    end += 2;
  }

  /** Ends an interval, in which the store could give and take at most these amounts. */
  void next(double mostOutMwh, double mostInMwh) {
    lowestMwh -= mostOutMwh;
    if (lowestMwh < 0) {
      buyCheapest(-lowestMwh);
      lowestMwh = 0;
    }
    highestMwh += mostInMwh;
    if (highestMwh > usableMwh) {
      lapseDearest(highestMwh - usableMwh);
      highestMwh = usableMwh;
    }
    if (end + MAX_IN_AN_INTERVAL > lotCost.length) {
      makeRoom();
    }
  }

  /**
   * Ends the run. Energy left in store is worthless, so only lots with a negative cost are bought.
   */
  void close() {
    for (int lot = end - 1; lot >= first && lotCost[lot] < 0; lot--) {
      boughtMwh[lotInterval[lot]] += lotMwh[lot];
    }
  }

  /**
   * Moves up the lots before {@code from} that cost no more than this, and gives the gap's start.
   */
  private int shiftUpTo(double cost, int from, int places) {
    int gap = from;
    while (gap > first && lotCost[gap - 1] <= cost) {
      gap--;
      put(gap + places, lotCost[gap], lotMwh[gap], lotInterval[gap]);
    }
    return gap;
  }

  private void put(int lot, double cost, double mwh, int interval) {
    lotCost[lot] = cost;
    lotMwh[lot] = mwh;
    lotInterval[lot] = interval;
  }

  private void buyCheapest(double mwh) {
    double wanted = mwh;
    while (wanted > TOLERANCE_MWH && end > first) {
      int lot = end - 1;
      if (lotMwh[lot] > wanted + TOLERANCE_MWH) {
        boughtMwh[lotInterval[lot]] += wanted;
        lotMwh[lot] -= wanted;
        return;
      }
      boughtMwh[lotInterval[lot]] += lotMwh[lot];
      wanted -= lotMwh[lot];
      end--;
    }
  }

  private void lapseDearest(double mwh) {
    double excess = mwh;
    while (excess > TOLERANCE_MWH && end > first) {
      if (lotMwh[first] > excess + TOLERANCE_MWH) {
        lotMwh[first] -= excess;
        return;
      }
      excess -= lotMwh[first++];
    }
  }

  private void makeRoom() {
    int capacity = Math.max(lotCost.length, 4 * (end - first + MAX_IN_AN_INTERVAL));
    lotCost = Arrays.copyOfRange(lotCost, first, first + capacity);
    lotMwh = Arrays.copyOfRange(lotMwh, first, first + capacity);
    lotInterval = Arrays.copyOfRange(lotInterval, first, first + capacity);
    end -= first;
    first = 0;
  }
}
