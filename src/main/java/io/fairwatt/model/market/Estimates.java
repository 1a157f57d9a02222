package io.fairwatt.model.market;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What studies say of a plant, in place of what its history shows.
 *
 * @param p50Mwh its output in its first year, without the outages that its {@link Life} lists
 * @param basis what a MWh earns at its busbar above the hub's price of the same hour
 * @param typicalYear whether its hours of output are a new plant's typical year, and not measured
 */
public record Estimates(@Nullable Double p50Mwh, @Nullable Double basis, boolean typicalYear)
    implements Serializable {
  public static final Estimates NONE = new Estimates(null, null, false);
}
