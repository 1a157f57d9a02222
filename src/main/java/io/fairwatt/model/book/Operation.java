package io.fairwatt.model.book;

import io.fairwatt.model.valuation.Policy;
import io.fairwatt.model.valuation.hourly.Margin;
import java.util.List;

/**
 * What keeps a plant from delivering all that it could generate in a month.
 *
 * @param limitMw the grid connection's, or infinity
 * @param margins for each day, where contracts or the limit need them; else the plant stops as a
 *     merchant does
 */
record Operation(Policy policy, double limitMw, List<Margin> margins) {
  /** Whether the hourly model's own sums give the delivered output, which is much faster. */
  boolean isPlain() {
    return margins.isEmpty() && limitMw == Double.POSITIVE_INFINITY;
  }
}
