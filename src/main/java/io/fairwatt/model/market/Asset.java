package io.fairwatt.model.market;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A plant.
 *
 * @param capacityMw the nameplate capacity, where the user gave one
 */
public record Asset(String name, Market market, Technology technology, @Nullable Double capacityMw)
    implements Serializable {}
