package io.fairwatt.model.market;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An assumption that the user may state for an asset, a technology, a market or all assets. The
 * first of these that fits wins.
 */
public record ByAsset<T>(Map<String, T> stated) implements Serializable {
  /** The key of the value for all other assets. */
  public static final String OTHERS = "default";

  public static <T> ByAsset<T> none() {
    return new ByAsset<>(Map.of());
  }

  public static <T> ByAsset<T> all(T value) {
    return new ByAsset<>(Map.of(OTHERS, value));
  }

  /** The keys that fit an asset, the narrowest first. */
  public static List<String> keysOf(String asset, Technology technology, String market) {
    return List.of(asset, technology.label(), market, OTHERS);
  }

  public Optional<T> of(Asset asset) {
    return first(keysOf(asset.name(), asset.technology(), asset.market().name()));
  }

  /** What is stated for a whole technology in a market, and not for one asset. */
  public Optional<T> of(Technology technology, Market market) {
    return first(List.of(technology.label(), market.name(), OTHERS));
  }

  private Optional<T> first(List<String> keys) {
    return keys.stream().filter(stated::containsKey).findFirst().map(stated::get);
  }
}
