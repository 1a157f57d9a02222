package io.fairwatt.engine;

import io.fairwatt.model.market.Intervals;
import java.io.Serializable;

/** {@link Work} on an asset that needs the intervals within its past hours too. */
public interface IntervalWork extends Serializable {
  void apply(AssetTask asset, Intervals intervals, TaskOutput out);
}
