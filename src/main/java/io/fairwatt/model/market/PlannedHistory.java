package io.fairwatt.model.market;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Turns what was measured of a plant into the history from which its future is planned. */
public final class PlannedHistory {
  private PlannedHistory() {}

  /**
   * The plant without the output of its idle days, and with its assumed basis. It is the same
   * object where there is nothing to change.
   */
  public static Plant of(Plant plant) {
    Plant running = withoutIdleDays(plant);
    Double basis = plant.asset().estimates().basis();
    if (basis == null) {
      return running;
    }
    Seasons measured = Seasons.of(running.asset(), running.history());
    return running.withHistories(history -> withBasis(history, measured, basis));
  }

  /**
   * The days on which the meter shows no output because the plant did not operate. They say nothing
   * of its weather. A history that ends before the plant is online is a model's, and has none.
   */
  static Set<LocalDate> idleDays(Plant plant) {
    Life life = plant.asset().life();
    Set<LocalDate> idle = new TreeSet<>();
    if (life.isEndless() || plant.asset().estimates().typicalYear()) {
      return idle;
    }
    double[] gen = plant.history().series(Quantity.GEN);
    NavigableMap<LocalDate, Double> highest = new TreeMap<>();
    for (int i = 0; i < gen.length; i++) {
      if (!Double.isNaN(gen[i])) {
        highest.merge(plant.history().date(i), gen[i], Math::max);
      }
    }
    if (life.online() == null || highest.ceilingKey(life.online()) != null) {
      highest.forEach(
          (day, mwh) -> {
            if (mwh <= 0 && !life.operates(day)) {
              idle.add(day);
            }
          });
    }
    return idle;
  }

  private static Plant withoutIdleDays(Plant plant) {
    Set<LocalDate> idle = idleDays(plant);
    if (idle.isEmpty()) {
      return plant;
    }
    return plant.withHistories(
        history -> {
          double[] gen = history.series(Quantity.GEN).clone();
          Arrays.setAll(gen, i -> idle.contains(history.date(i)) ? Double.NaN : gen[i]);
          double[][] values = history.values().clone();
          values[Quantity.GEN.ordinal()] = gen;
          return history.with(values);
        });
  }

  /** Measured basis keeps its swings from hour to hour, around the assumed mean. */
  private static History withBasis(History history, Seasons measured, double basis) {
    int[] buckets = history.buckets();
    double[][] values = history.values().clone();
    for (Auction auction : Auction.values()) {
      boolean known = measured.series().contains(auction.busbar());
      double[] prices = history.series(known ? auction.busbar() : auction.hub()).clone();
      for (int i = 0; i < prices.length; i++) {
        double usual =
            known
                ? measured.mean(auction.busbar(), buckets[i])
                    - measured.mean(auction.hub(), buckets[i])
                : 0;
        prices[i] += basis - usual;
      }
      values[auction.busbar().ordinal()] = prices;
    }
    return history.with(values);
  }
}
