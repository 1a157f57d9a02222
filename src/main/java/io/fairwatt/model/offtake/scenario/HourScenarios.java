package io.fairwatt.model.offtake.scenario;

import java.io.Serializable;

/** Equally likely outcomes of one hour: the two prices in $/MWh and the output in MWh. */
public record HourScenarios(double[] da, double[] rt, double[] genMwh) implements Serializable {
  public static HourScenarios blank(int size) {
    return new HourScenarios(new double[size], new double[size], new double[size]);
  }

  public int size() {
    return da.length;
  }
}
