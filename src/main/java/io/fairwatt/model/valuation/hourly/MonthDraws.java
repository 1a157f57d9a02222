package io.fairwatt.model.valuation.hourly;

/**
 * The random factors that last for a month or longer, in each of a run of consecutive simulations.
 *
 * @param level the factor on the forwards
 * @param capture the change in the capture rate since the history, both expected and random
 * @param basis the departure from the history's basis, as a share of its mean absolute size
 * @param volume the factor on output
 */
public record MonthDraws(
    int first, double[] level, double[] capture, double[] basis, double[] volume) {
  public int count() {
    return level.length;
  }

  public MonthDraws withLevel(double[] other) {
    return new MonthDraws(first, other, capture, basis, volume);
  }
}
