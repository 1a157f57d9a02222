package io.fairwatt.model.market;

import io.fairwatt.model.Labelled;

/** What a history holds for each hour: generation in MWh, and four prices in $/MWh. */
public enum Quantity implements Labelled {
  GEN,
  RT_HUB,
  DA_HUB,
  RT_BUSBAR,
  DA_BUSBAR;

  public static final int COUNT = 5;
}
