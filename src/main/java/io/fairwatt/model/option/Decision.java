package io.fairwatt.model.option;

import io.fairwatt.model.Labelled;

/** What to do today. */
public enum Decision implements Labelled {
  INVEST_NOW,
  WAIT,
  DROP;

  /**
   * Decides from today's values.
   *
   * @param material the least gain for which waiting is worth the trouble
   */
  public static Decision of(double investNowValue, double optionValue, double material) {
    if (optionValue - Math.max(0, investNowValue) > material) {
      return WAIT;
    }
    return investNowValue > 0 ? INVEST_NOW : DROP;
  }
}
