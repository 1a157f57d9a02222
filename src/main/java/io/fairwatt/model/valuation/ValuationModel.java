package io.fairwatt.model.valuation;

import java.util.List;

/** A way to simulate one asset over the term. */
public interface ValuationModel {
  /**
   * Runs the simulations numbered {@code first} to {@code first + count - 1}. Each one's values
   * depend on its number alone, so any split of a range gives the same bits.
   */
  List<Series> simulate(int first, int count);
}
