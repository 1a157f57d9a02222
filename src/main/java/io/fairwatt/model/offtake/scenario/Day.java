package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;

/** One day's prices in $/MWh and output in MWh, by clock hour from hour ending 1. */
public record Day(double[] da, double[] rt, double[] genMwh) implements Serializable {
  public static final int HOURS = 24;

  public static Day blank() {
    return new Day(new double[HOURS], new double[HOURS], new double[HOURS]);
  }

  public double totalMwh() {
    double total = 0;
    for (double mwh : genMwh) {
      total += mwh;
    }
    return total;
  }

  public double meanRt() {
    return Statistics.mean(rt);
  }

  /** What all the output earns in real time, in $. */
  public double merchantRevenue() {
    double revenue = 0;
    for (int hour = 0; hour < genMwh.length; hour++) {
      revenue += rt[hour] * genMwh[hour];
    }
    return revenue;
  }
}
