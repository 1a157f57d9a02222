package io.fairwatt.model.book;

import io.fairwatt.model.risk.Vectors;
import java.io.Serializable;

/**
 * A contract's volume and floating leg over some days, for each simulation. The payment at any
 * strike follows from them.
 *
 * @param escalatedMwh the volume, with each MWh weighted by how much the strike has grown
 * @param floating the volume at the floating price, with any certificates that go to the buyer
 */
public record Legs(double[] mwh, double[] escalatedMwh, double[] floating) implements Serializable {
  public static Legs zero(int simulations) {
    return new Legs(new double[simulations], new double[simulations], new double[simulations]);
  }

  /**
   * Adds a multiple of other legs, in place. Legs with a single outcome are added to every
   * simulation.
   */
  public void add(double factor, Legs other) {
    addBroadcast(mwh, factor, other.mwh);
    addBroadcast(escalatedMwh, factor, other.escalatedMwh);
    addBroadcast(floating, factor, other.floating);
  }

  /**
   * The sum of two legs, which does not depend on the order of summing, see {@link
   * Vectors#exactSum}.
   */
  public Legs plus(Legs other) {
    return new Legs(
        Vectors.exactSum(mwh, other.mwh),
        Vectors.exactSum(escalatedMwh, other.escalatedMwh),
        Vectors.exactSum(floating, other.floating));
  }

  static void addBroadcast(double[] sum, double factor, double[] values) {
    Vectors.add(
        sum, factor, values.length == sum.length ? values : Vectors.filled(sum.length, values[0]));
  }
}
