package io.fairwatt.model.offtake.scenario;

import java.io.Serializable;

/** Equally likely outcomes of one settlement period: output in MWh and its price in $/MWh. */
public record PeriodScenarios(double[] genMwh, double[] spot) implements Serializable {
  public static PeriodScenarios blank(int size) {
    return new PeriodScenarios(new double[size], new double[size]);
  }

  public int size() {
    return genMwh.length;
  }

  /** What the output is worth in the market in each scenario, in $. */
  public double[] marketValue() {
    double[] value = new double[size()];
    for (int i = 0; i < value.length; i++) {
      value[i] = genMwh[i] * spot[i];
    }
    return value;
  }
}
