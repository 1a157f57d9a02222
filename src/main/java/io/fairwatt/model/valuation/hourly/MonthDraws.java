package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.risk.Vectors;

/**
 * The random factors that last for a month or longer, in each of a run of consecutive simulations.
 *
 * @param level the hub's factor on the forwards
 * @param midday the hub's departure from the expected shape, as a change in a standard solar
 *     plant's capture rate
 * @param basis the node's departure from the history's basis, as a share of its mean absolute size
 * @param capture the departure of the plant's capture rate from the expected one
 * @param volume the plant's factor on output
 */
public record MonthDraws(
    int first, double[] level, double[] midday, double[] basis, double[] capture, double[] volume) {
  /** One simulation in which all comes as expected. */
  static final MonthDraws EXPECTED = single(0, 1, 0, 0, 0, 1);

  public int count() {
    return level.length;
  }

  public MonthDraws withLevel(double[] other) {
    return new MonthDraws(first, other, midday, basis, capture, volume);
  }

  /** The same simulations in a poorer or richer year of wind or sun. */
  public MonthDraws withVolumeTimes(double factor) {
    return new MonthDraws(first, level, midday, basis, capture, Vectors.times(factor, volume));
  }

  /** The simulation at a position among these. */
  MonthDraws only(int position) {
    return single(
        first + position,
        level[position],
        midday[position],
        basis[position],
        capture[position],
        volume[position]);
  }

  private static MonthDraws single(
      int number, double level, double midday, double basis, double capture, double volume) {
    return new MonthDraws(
        number,
        new double[] {level},
        new double[] {midday},
        new double[] {basis},
        new double[] {capture},
        new double[] {volume});
  }
}
