package io.fairwatt.model.market;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A plant.
 *
 * @param capacityMw the nameplate capacity, where the user gave one
 * @param hub the name of its hub in the market, where the user gave one
 * @param node likewise, the name of its busbar
 */
public record Asset(
    String name,
    Market market,
    Technology technology,
    @Nullable Double capacityMw,
    @Nullable String hub,
    @Nullable String node,
    Life life,
    Estimates estimates)
    implements Serializable {
  /** A plant that always operates, as its history shows. */
  public Asset(
      String name,
      Market market,
      Technology technology,
      @Nullable Double capacityMw,
      @Nullable String hub,
      @Nullable String node) {
    this(name, market, technology, capacityMw, hub, node, Life.ENDLESS, Estimates.NONE);
  }

  /** A plant that names no hub and no node. */
  public Asset(String name, Market market, Technology technology, @Nullable Double capacityMw) {
    this(name, market, technology, capacityMw, null, null);
  }

  public Asset with(Life other) {
    return new Asset(name, market, technology, capacityMw, hub, node, other, estimates);
  }

  public Asset with(Estimates others) {
    return new Asset(name, market, technology, capacityMw, hub, node, life, others);
  }
}
